<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-model</artifactId>
  <name>Vornet model</name>
  <description>The entry point for programs: fit, predict, score, cross-check, save and load.</description>

  <dependencies>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-simd</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-index</artifactId>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Only the top package is exported, and so an API. -->
        <plugin>
          <groupId>com.github.siom79.japicmp</groupId>
          <artifactId>japicmp-maven-plugin</artifactId>
          <configuration>
            <parameter>
              <includes>
                <include>org.vornet.model</include>
              </includes>
              <includeExclusively>true</includeExclusively>
            </parameter>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
