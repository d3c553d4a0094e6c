<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-index</artifactId>
  <name>Vornet index</name>
  <description>The k-d tree.</description>

  <properties>
    <argLine>${kernel.flags} -Dvornet.kernels=vector</argLine>
    <!-- Internal to Vornet, so no release is held to its API. -->
    <japicmp.skip>true</japicmp.skip>
  </properties>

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
  </dependencies>

  <profiles>
    <!-- A packet has as many queries as a vector has lanes. -->
    <profile>
      <id>slow</id>
      <activation>
        <property>
          <name>slow</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>128-bit</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>KdTreeTest</test>
                  <reportNameSuffix>128-bit</reportNameSuffix>
                  <argLine>${kernel.flags} -Dvornet.kernels=vector -XX:MaxVectorSize=16</argLine>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
