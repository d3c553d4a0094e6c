<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-simd</artifactId>
  <name>Vornet simd</name>
  <description>Vector API kernels with scalar twins: the sweep, the scan and the leaves of the tree.</description>

  <properties>
    <!-- A newer JDK has no record of an older release's incubator modules, so "release" cannot be used. -->
    <javac.release/>
    <!-- The only way that JDK 17 has to drop its warning about the incubator. Error Prone's still fail the build. -->
    <javac.lint>-Xlint:none</javac.lint>
    <argLine>${kernel.flags}</argLine>
    <vector.reads>--add-reads=org.vornet.simd=jdk.incubator.vector</vector.reads>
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
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <executions>
            <execution>
              <id>default-compile</id>
              <configuration>
                <compilerArgs combine.children="append">
                  <arg>${vector.flag}</arg>
                  <arg>${vector.reads}</arg>
                </compilerArgs>
              </configuration>
            </execution>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <compilerArgs combine.children="append">
                  <arg>${vector.flag}</arg>
                  <arg>${vector.reads}</arg>
                </compilerArgs>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <configuration>
            <additionalOptions>
              <additionalOption>${vector.flag}</additionalOption>
              <additionalOption>${vector.reads}</additionalOption>
            </additionalOptions>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>slow</id>
      <activation>
        <property>
          <name>slow</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- Each kernel meets its twin at the widest vectors with the other tests, and here at the narrower ones. -->
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>128-bit</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>**/*KernelsTest.java</include>
                  </includes>
                  <reportNameSuffix>128-bit</reportNameSuffix>
                  <argLine>${kernel.flags} -XX:MaxVectorSize=16</argLine>
                </configuration>
              </execution>
              <execution>
                <id>256-bit</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>**/*KernelsTest.java</include>
                  </includes>
                  <reportNameSuffix>256-bit</reportNameSuffix>
                  <argLine>${kernel.flags} -XX:MaxVectorSize=32</argLine>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
