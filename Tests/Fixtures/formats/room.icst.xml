<?xml version="1.0" encoding="UTF-8"?>
<AmbisonicsPreset>
  <Points>
    <Point X="0" Y="1" Z="0" Name="F" Gain="1.0" Mute="0" FilterType="0" FilterFrequency="90" ByPass="1"/>
    <Point X="-1" Y="0" Z="0" Name="L &amp; co" Gain="1.0" Mute="0" FilterType="0" FilterFrequency="90" ByPass="1"/>
    <Point X="0.5" Y="-0.5" Z="0" Name="B" Gain="1.0" Mute="0" FilterType="0" FilterFrequency="90" ByPass="1"/>
    <Point X="0.7" Y="0" Z="0.7" Name="T" Gain="1.0" Mute="0" FilterType="0" FilterFrequency="90" ByPass="1"/>
    <Point X="1" Y="1" Z="0" Name="Low" Gain="1.0" Mute="0" FilterType="1" FilterFrequency="90" ByPass="0"/>
  </Points>
</AmbisonicsPreset>
