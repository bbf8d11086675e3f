<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dgep</groupId>
    <artifactId>dgep-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>dgep-cluster</artifactId>

  <properties>
    <!-- The launcher builds under another name, and then renames the finished jar. -->
    <dgep.jar.name>dgep</dgep.jar.name>
  </properties>

  <dependencies>
    <!-- First, so that its versions of shared libraries are the ones that are copied for it. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- The test starts its jar, which a parallel build must make first. -->
      <groupId>org.dgep</groupId>
      <artifactId>dgep-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${dgep.jar.name}-cluster</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
      <plugin>
        <!-- Enough of a Spark home to run without an installed Spark. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>compile</includeScope>
              <excludeGroupIds>org.dgep</excludeGroupIds>
              <outputDirectory>${project.build.directory}/spark/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
