package wcoj.it.server;

class RandomInput5IT extends RandomInputOnServer {
    RandomInput5IT() {
        super(Release.NEO4J_5);
    }
}
