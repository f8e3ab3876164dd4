<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pcos</groupId>
    <artifactId>pcos</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>supervisor</artifactId>
  <description>The MFT supervisor, its nucleus source and its macro library</description>
  <dependencies>
    <dependency>
      <groupId>pcos</groupId>
      <artifactId>disk-device</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pcos</groupId>
      <artifactId>test-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <resources>
      <resource>
        <directory>src/main/asm</directory>
        <targetPath>pcos/supervisor/asm</targetPath>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
    </resources>
  </build>
</project>
