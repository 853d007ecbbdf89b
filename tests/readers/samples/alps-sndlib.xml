<?xml version="1.0"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Zürich"><coordinates><x>8.5</x><y>47</y></coordinates></node>
   <node id="Como"><coordinates><x>8.5</x><y>46</y></coordinates></node>
   <node id="Genoa"><coordinates><x>8.5</x><y>44</y></coordinates></node>
  </nodes>
  <links>
   <link id="L1">
    <source>Zürich</source>
    <target>Como</target>
    <preInstalledModule><capacity>9920.0</capacity><cost>1.0</cost></preInstalledModule>
    <routingCost>3.0</routingCost>
   </link>
   <link id="L2">
    <source>Como</source>
    <target>Genoa</target>
    <additionalModules><addModule><capacity>155.0</capacity><cost>12.0</cost></addModule></additionalModules>
   </link>
  </links>
 </networkStructure>
 <demands><demand id="D1"><source>Zürich</source><target>Genoa</target><demandValue>20</demandValue></demand></demands>
</network>
