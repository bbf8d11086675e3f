<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dgep</groupId>
    <artifactId>dgep-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>dgep-dynare</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-steady-state</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dgep</groupId>
      <artifactId>dgep-scenario</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
    </dependency>
  </dependencies>
</project>
