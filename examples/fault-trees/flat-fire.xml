<?xml version="1.0" encoding="UTF-8"?>
<!-- A fire in a flat meets an alarm and sprinklers that share the mains. The numbers are made up, to show the form. -->
<opsa-mef>
  <define-initiating-event name="Fire" event-tree="Response"/>

  <define-event-tree name="Response">
    <define-functional-event name="Sprinklers"/>
    <define-functional-event name="Alarm"/>
    <define-sequence name="Controlled"><label>Sprinklers hold the fire</label></define-sequence>
    <define-sequence name="Warned"><label>The fire grows, and people are warned</label></define-sequence>
    <define-sequence name="Unwarned"><label>The fire grows, with no warning</label></define-sequence>
    <initial-state>
      <fork functional-event="Sprinklers">
        <path state="work">
          <collect-formula><not><gate name="NoWater"/></not></collect-formula>
          <sequence name="Controlled"/>
        </path>
        <path state="fail">
          <collect-formula><gate name="NoWater"/></collect-formula>
          <fork functional-event="Alarm">
            <path state="works">
              <collect-formula><not><gate name="NoAlarm"/></not></collect-formula>
              <sequence name="Warned"/>
            </path>
            <path state="fails">
              <collect-formula><gate name="NoAlarm"/></collect-formula>
              <sequence name="Unwarned"/>
            </path>
          </fork>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>

  <define-fault-tree name="Systems">
    <define-gate name="NoWater">
      <or>
        <basic-event name="Mains"/>
        <and><basic-event name="PumpA"/><basic-event name="PumpB"/></and>
      </or>
    </define-gate>
    <define-gate name="NoAlarm">
      <or><basic-event name="Mains"/><basic-event name="Panel"/><house-event name="AlarmIsolated"/></or>
    </define-gate>
    <define-CCF-group name="Pumps" model="beta-factor">
      <members><basic-event name="PumpA"/><basic-event name="PumpB"/></members>
      <distribution>
        <periodic-test>
          <parameter name="PumpRate"/><float value="2190"/><float value="2190"/><system-mission-time/>
        </periodic-test>
      </distribution>
      <factor level="2"><float value="0.1"/></factor>
    </define-CCF-group>
  </define-fault-tree>

  <model-data>
    <define-parameter name="PumpRate" unit="hours-1"><float value="4e-5"/></define-parameter>
    <define-house-event name="AlarmIsolated"><constant value="false"/></define-house-event>
    <define-basic-event name="Mains"><float value="0.002"/></define-basic-event>
    <define-basic-event name="Panel">
      <exponential><float value="2e-6"/><system-mission-time/></exponential>
    </define-basic-event>
  </model-data>
</opsa-mef>
