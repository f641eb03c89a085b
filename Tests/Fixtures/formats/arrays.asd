<?xml version="1.0" encoding="utf-8"?>
<asdf>
  <header><name>Arrays</name></header>
  <reproduction_setup>
    <circular_array number="4">
      <first><position x="+2" y="0"/><orientation azimuth="180"/></first>
    </circular_array>
    <skip number="2"/>
    <linear_array number="3">
      <first><position x="3" y="1"/><orientation azimuth="180"/></first>
      <last><position x="3" y="-1"/><orientation azimuth="90"/></last>
    </linear_array>
    <circular_array number="3">
      <center><position x="-4" y="0"/></center>
      <first><position x="-4" y="1"/><orientation azimuth="0"/></first>
      <last><angle azimuth="-180"/></last>
    </circular_array>
    <loudspeaker model="subwoofer" delay="0.002" weight="0.5"><position x="0" y="0"/></loudspeaker>
  </reproduction_setup>
</asdf>
