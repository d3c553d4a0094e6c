<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it sets the versions of Vornet's artifacts and of nothing else. -->
  <groupId>org.vornet</groupId>
  <artifactId>vornet-bom</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>

  <description>The versions of Vornet's artifacts.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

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
    </dependencies>
  </dependencyManagement>
</project>
