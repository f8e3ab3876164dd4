<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pcos</groupId>
    <artifactId>pcos</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>disk-device</artifactId>
  <description>The 2841 and 2311, CKD images and the layout of a volume</description>
  <dependencies>
    <dependency>
      <groupId>pcos</groupId>
      <artifactId>emulator-core</artifactId>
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
