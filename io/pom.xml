<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-io</artifactId>
  <name>Vornet io</name>
  <description>Files in and out.</description>

  <properties>
    <argLine>${brief.flags}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-export</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.22.4</version>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts.io</groupId>
      <artifactId>jts-io-common</artifactId>
      <version>1.20.0</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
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
                <include>org.vornet.io</include>
              </includes>
              <includeExclusively>true</includeExclusively>
            </parameter>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
