<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.runwatch</groupId>
    <artifactId>runwatch</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>runwatch-benchmarks-flink</artifactId>
  <description>The peer's job in Flink; built with -Pflink, and not shipped</description>

  <properties>
    <flink.version>2.2.1</flink.version>
    <!-- Flink's connector reaches into the producer, and works only with the client that it was built for. -->
    <connector.kafka.version>4.2.0</connector.kafka.version>
    <!-- Nothing in it is public. -->
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.runwatch</groupId>
      <artifactId>runwatch-benchmarks</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <!-- Flink brings its own fork, with the same class names. -->
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-clients</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-base</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-statebackend-rocksdb</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-kafka</artifactId>
      <version>5.0.0-2.2</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The job's class path, for benchmarks/run and for the test. The broker keeps Runwatch's client. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>copy</goal>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.apache.kafka</groupId>
                  <artifactId>kafka-clients</artifactId>
                  <version>${connector.kafka.version}</version>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/client</outputDirectory>
              <stripVersion>true</stripVersion>
              <includeScope>runtime</includeScope>
              <excludeArtifactIds>kafka-clients</excludeArtifactIds>
              <outputFile>${project.build.directory}/classpath</outputFile>
              <outputProperty>libraries</outputProperty>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <runwatch.flink.class.path>${project.build.directory}/client/*:${project.build.outputDirectory}:${libraries}</runwatch.flink.class.path>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
