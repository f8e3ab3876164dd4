<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pcos</groupId>
    <artifactId>pcos</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>emulator-core</artifactId>
  <description>Storage, CPU, clock, channels and the card, print, tape and console devices</description>
  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
    </dependency>
  </dependencies>
</project>
