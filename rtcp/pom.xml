<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pcos</groupId>
    <artifactId>pcos</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rtcp</artifactId>
  <description>PCOS, in System/360 assembler</description>
  <build>
    <resources>
      <resource>
        <directory>src/main/asm</directory>
        <targetPath>pcos/rtcp/asm</targetPath>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
    </resources>
  </build>
</project>
