<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dgep</groupId>
    <artifactId>dgep-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>dgep-api</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-cge</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-dynare</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-native</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-study</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
