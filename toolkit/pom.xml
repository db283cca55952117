<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bankbench</groupId>
    <artifactId>bankbench-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>toolkit</artifactId>
  <description>What checking and measuring share: input errors, child JVMs and the user's own bank.</description>

  <dependencies>
    <dependency>
      <groupId>org.bankbench</groupId>
      <artifactId>bank-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bankbench</groupId>
      <artifactId>native-rtm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
    </dependency>
  </dependencies>
</project>
