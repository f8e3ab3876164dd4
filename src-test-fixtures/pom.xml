<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pcos</groupId>
    <artifactId>pcos</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>test-fixtures</artifactId>
  <description>The harness, guest programs and scenarios that tests share</description>
  <dependencies>
    <dependency>
      <groupId>pcos</groupId>
      <artifactId>assembler</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
