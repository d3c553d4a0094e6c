<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-verify</artifactId>
  <name>Vornet verify</name>
  <description>Properties across modules, against an independent oracle. Tests only.</description>

  <properties>
    <argLine>${kernel.flags} -Dvornet.kernels=vector</argLine>
    <maven.install.skip>true</maven.install.skip>
    <kernel.tests>StrategiesTest,RanksTest,MetricsTest,ShortcutsTest</kernel.tests>
    <long.tests>FormsTest,MixedOptionsTest,Onnx*Test</long.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-model</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-geometry</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <version>1.22.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes>
                <exclude>**/*$*,${long.tests}</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The long properties, and the other kernels. -->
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
                <id>long</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>${long.tests}</test>
                </configuration>
              </execution>
              <execution>
                <id>128-bit</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>${kernel.tests}</test>
                  <reportNameSuffix>128-bit</reportNameSuffix>
                  <argLine>${kernel.flags} -Dvornet.kernels=vector -XX:MaxVectorSize=16</argLine>
                  <systemPropertyVariables>
                    <expected.kernels>vector 128-bit</expected.kernels>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>no-fma</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>${kernel.tests}</test>
                  <reportNameSuffix>no-fma</reportNameSuffix>
                  <argLine>${kernel.flags} -Dvornet.kernels=vector -XX:-UseFMA</argLine>
                  <systemPropertyVariables>
                    <expected.kernels>scalar .*fused multiply-add.*</expected.kernels>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>no-vector-module</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>${kernel.tests}</test>
                  <reportNameSuffix>no-vector-module</reportNameSuffix>
                  <argLine>-XX:+UseSerialGC</argLine>
                  <systemPropertyVariables>
                    <expected.kernels>scalar .*--add-modules.*</expected.kernels>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Most ARM processors have 128 bits only. -->
    <profile>
      <id>wide-kernels</id>
      <activation>
        <property>
          <name>slow</name>
        </property>
        <os>
          <arch>!aarch64</arch>
        </os>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>256-bit</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>${kernel.tests}</test>
                  <reportNameSuffix>256-bit</reportNameSuffix>
                  <argLine>${kernel.flags} -Dvornet.kernels=vector -XX:MaxVectorSize=32</argLine>
                  <systemPropertyVariables>
                    <expected.kernels>vector 256-bit</expected.kernels>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
