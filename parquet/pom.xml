<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vornet</groupId>
    <artifactId>vornet-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>vornet-parquet</artifactId>
  <name>Vornet parquet</name>
  <description>Parquet files in and out.</description>

  <properties>
    <argLine>${brief.flags}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.vornet</groupId>
      <artifactId>vornet-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.parquet</groupId>
      <artifactId>parquet-format-structures</artifactId>
      <version>1.18.1</version>
      <!-- Annotations that only its compiler needed, under the CDDL or the GPL. -->
      <exclusions>
        <exclusion>
          <groupId>javax.annotation</groupId>
          <artifactId>javax.annotation-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
      <version>2.0.3</version>
    </dependency>
    <dependency>
      <groupId>org.brotli</groupId>
      <artifactId>dec</artifactId>
      <version>0.1.2</version>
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
                <include>org.vornet.parquet</include>
              </includes>
              <includeExclusively>true</includeExclusively>
            </parameter>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!-- None of the three libraries is a Java module, and jlink takes nothing else. So the jar holds what it uses of
           them, under names of its own, which also keeps them apart from a host's Parquet. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <includes>
                  <include>org.apache.parquet:parquet-format-structures</include>
                  <include>io.airlift:aircompressor</include>
                  <include>org.brotli:dec</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.apache.parquet.format</pattern>
                  <shadedPattern>org.vornet.parquet.shaded.format</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>shaded.parquet.org.apache.thrift</pattern>
                  <shadedPattern>org.vornet.parquet.shaded.thrift</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.airlift.compress</pattern>
                  <shadedPattern>org.vornet.parquet.shaded.compress</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.brotli.dec</pattern>
                  <shadedPattern>org.vornet.parquet.shaded.brotli</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                    <exclude>parquet.thrift</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>module-info.class</resource>
                  <file>${project.build.outputDirectory}/module-info.class</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The tests' second opinion. It has 80 MB, which ./vornet does not fetch. -->
    <profile>
      <id>duckdb</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.duckdb</groupId>
          <artifactId>duckdb_jdbc</artifactId>
          <version>2.0.0.1</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
