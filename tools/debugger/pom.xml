<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pcos</groupId>
    <artifactId>pcos</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>debugger</artifactId>
  <description>The operator's script language and the debugger</description>
  <dependencies>
    <dependency>
      <groupId>pcos</groupId>
      <artifactId>loadtest</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pcos</groupId>
      <artifactId>test-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
