<?xml version="1.0"?>
<dolfin xmlns:dolfin="http://fenicsproject.org">
  <mesh celltype="triangle" dim="2">
    <vertices size="4">
      <vertex index="0" x="0" y="0"/>
      <vertex index="1" x="2" y="0"/>
      <vertex index="2" x="0" y="1"/>
      <vertex index="3" x="2" y="1"/>
    </vertices>
    <cells size="2">
      <triangle index="0" v0="0" v1="1" v2="3"/>
      <triangle index="1" v0="0" v1="3" v2="2"/>
    </cells>
    <domains>
      <mesh_value_collection type="uint" dim="1" size="2">
        <value cell_index="1" local_entity="2" value="7"/>
        <value cell_index="0" local_entity="0" value="18446744073709551615"/>
      </mesh_value_collection>
    </domains>
  </mesh>
</dolfin>
