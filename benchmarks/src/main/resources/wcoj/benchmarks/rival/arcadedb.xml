<!-- Names ArcadeDB's embedded engine, so that Maven fetches it with its libraries. No part of the build. -->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>wcoj</groupId>
  <artifactId>rival</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>com.arcadedb</groupId>
      <artifactId>arcadedb-engine</artifactId>
      <version>${arcadedb.version}</version>
    </dependency>
  </dependencies>
</project>
