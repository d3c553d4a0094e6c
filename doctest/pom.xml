<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-doctest</artifactId>
  <name>Vornet doctest</name>
  <description>Runs the manual's Java snippets and commands as tests.</description>

  <properties>
    <argLine>${brief.flags}</argLine>
    <tests.may.overlap>true</tests.may.overlap>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark</artifactId>
      <version>0.33.0</version>
    </dependency>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-cli</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
