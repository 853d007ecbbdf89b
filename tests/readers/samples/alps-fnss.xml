<?xml version="1.0" ?>
<topology linkdefault="undirected">
  <property name="delay_unit" type="string">us</property>
  <property name="capacity_unit" type="string">Gbps</property>
  <node id="Zürich" id.type="string">
    <property name="latitude" type="float">47.0</property>
    <property name="longitude" type="float">8.5</property>
    <stack name="receiver" name.type="string"><property name="name" type="string">not a label</property></stack>
  </node>
  <node id="(0, 1)" id.type="tuple"><stack name="router" name.type="string"/></node>
  <node id="2" id.type="int"><stack name="source" name.type="string"/></node>
  <link>
    <from type="string">Zürich</from>
    <to type="tuple">(0, 1)</to>
    <property name="delay" type="int">1500</property>
    <property name="capacity" type="int">10</property>
  </link>
  <link>
    <from type="tuple">(0, 1)</from>
    <to type="int">2</to>
    <property name="delay" type="int">34000</property>
    <property name="weight" type="float">2.5</property>
  </link>
</topology>
