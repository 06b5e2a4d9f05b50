<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>wcoj</groupId>
    <artifactId>wcoj-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>wcoj-provider</artifactId>
  <description>The TinkerPop front: graphs, strategy and step.</description>

  <dependencies>
    <dependency>
      <groupId>wcoj</groupId>
      <artifactId>wcoj-mirror</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
