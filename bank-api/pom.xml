<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bankbench</groupId>
    <artifactId>bankbench-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>bank-api</artifactId>
  <description>The Bank contract, its argument rules, the provider registry and the sequential reference.</description>

  <properties>
    <javac.writes.archive>+</javac.writes.archive>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
