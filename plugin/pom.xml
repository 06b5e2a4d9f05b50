<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>wcoj</groupId>
    <artifactId>wcoj-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>wcoj-plugin</artifactId>
  <description>The jar for Neo4j's plugins folder.</description>

  <dependencies>
    <dependency>
      <groupId>wcoj</groupId>
      <artifactId>wcoj-procedures</artifactId>
      <version>${project.version}</version>
      <!-- TinkerPop needs these only for files, servers and generated code, which wcoj.gremlin() never reaches. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.tinkerpop</groupId>
          <artifactId>gremlin-shaded</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.yaml</groupId>
          <artifactId>snakeyaml</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.squareup</groupId>
          <artifactId>javapoet</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <!-- Beside the module's own jar, so that other modules compile against unshaded classes. -->
              <outputFile>${project.build.directory}/wcoj-plugin.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <excludes>
                  <exclude>org.jspecify:*</exclude>
                  <exclude>org.checkerframework:*</exclude>
                  <exclude>com.google.errorprone:*</exclude>
                  <!-- The server's own serve. -->
                  <exclude>com.github.ben-manes.caffeine:*</exclude>
                  <exclude>org.slf4j:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <!-- Neo4j finds procedures by scanning, so all our classes count as used. -->
                <filter>
                  <artifact>wcoj:*</artifact>
                  <includes>
                    <include>**</include>
                  </includes>
                </filter>
                <!-- The graphs and their services are for applications; the procedure has a graph of its own. -->
                <filter>
                  <artifact>wcoj:wcoj-provider</artifact>
                  <excludes>
                    <exclude>org/**</exclude>
                    <exclude>wcoj/gremlin/Wcoj*Graph.class</exclude>
                    <exclude>wcoj/gremlin/tinker/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.apache.tinkerpop:*</artifact>
                  <excludes>
                    <exclude>META-INF/services/**</exclude>
                    <exclude>**/*.kryo</exclude>
                    <exclude>*.xslt</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>module-info.class</exclude>
                    <exclude>*.dtd</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>it.unimi.dsi.fastutil</pattern>
                  <shadedPattern>wcoj.shaded.fastutil</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.roaringbitmap</pattern>
                  <shadedPattern>wcoj.shaded.roaringbitmap</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.tinkerpop</pattern>
                  <shadedPattern>wcoj.shaded.tinkerpop</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons</pattern>
                  <shadedPattern>wcoj.shaded.commons</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.antlr</pattern>
                  <shadedPattern>wcoj.shaded.antlr</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.javatuples</pattern>
                  <shadedPattern>wcoj.shaded.javatuples</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.carrotsearch.hppc</pattern>
                  <shadedPattern>wcoj.shaded.hppc</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>net.objecthunter.exp4j</pattern>
                  <shadedPattern>wcoj.shaded.exp4j</shadedPattern>
                </relocation>
                <!--
                  This copy of the provider speaks to the relocated TinkerPop, so it must not hide wcoj-provider on a
                  shared class path. The last dot keeps the procedure's name, wcoj.gremlin, as it is.
                -->
                <relocation>
                  <pattern>wcoj.gremlin.</pattern>
                  <shadedPattern>wcoj.plugin.gremlin.</shadedPattern>
                </relocation>
                <!-- Likewise the classes that wcoj-grammar has relocated already. -->
                <relocation>
                  <pattern>wcoj.shaded.antlr49.</pattern>
                  <shadedPattern>wcoj.shaded.antlr.v49.</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheLicenseResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                  <addHeader>false</addHeader>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/LICENSE</resource>
                  <file>${maven.multiModuleProjectDirectory}/LICENSE</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Implementation-Title>wcoj</Implementation-Title>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
