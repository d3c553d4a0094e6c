<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-bom</artifactId>
  <packaging>pom</packaging>

  <name>Vornet BOM</name>
  <description>The versions of Vornet's artifacts.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-simd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-index</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-model</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-geometry</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-export</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-parquet</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.vornet</groupId>
        <artifactId>vornet-langchain4j</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- It is published without its parent, so that importing it sets the versions of Vornet's artifacts and of nothing else. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <pomElements>
            <dependencyManagement>keep</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
