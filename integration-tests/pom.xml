<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>wcoj</groupId>
    <artifactId>wcoj-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>wcoj-integration-tests</artifactId>
  <description>Uses the product as its users do.</description>

  <dependencies>
    <dependency>
      <groupId>wcoj</groupId>
      <artifactId>wcoj-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
