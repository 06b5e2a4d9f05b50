<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>wcoj</groupId>
    <artifactId>wcoj-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>wcoj-procedures</artifactId>
  <description>The Cypher front: parser, procedures and the hand-over to Neo4j.</description>

  <properties>
    <!-- A small heap, so that the tests of bad input show that none of it needs much. -->
    <argLine>-Xmx384m -XX:TieredStopAtLevel=1 ${host.opens}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>wcoj</groupId>
      <artifactId>wcoj-mirror</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>wcoj</groupId>
      <artifactId>wcoj-provider</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <scope>provided</scope>
    </dependency>
    <!-- The compiler wants the annotations on Neo4j's Caffeine. -->
    <dependency>
      <groupId>org.checkerframework</groupId>
      <artifactId>checker-qual</artifactId>
      <version>3.52.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
