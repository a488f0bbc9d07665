<geogebra><construction>
<element type="point" label="A"><coords x="-4" y="-3" z="1"/></element>
<element type="point" label="B"><coords x="4" y="-3" z="1"/></element>
<expression label="C" exp="(3, 4)"/><element type="point" label="C"><coords x="3" y="4" z="1"/></element>
<element type="numeric" label="r"><value val="2"/></element>
<command name="Polygon"><input a0="A" a1="B" a2="C"/><output a0="t" a1="c" a2="a" a3="b"/></command>
<command name="Polygon"><input a0="A" a1="B" a2="3"/><output a0="u" a1="d" a2="e" a3="f" a4="D"/></command>
<command name="Circle"><input a0="A" a1="B" a2="C"/><output a0="k"/></command>
<element type="conic" label="k"><matrix A0="1" A4="0" A5="0"/></element>
<command name="Intersect"><input a0="k" a1="LineBisector[c]" a2="1"/><output a0="M"/></command>
<element type="point" label="M"><coords x="0" y="-5" z="1"/></element>
<command name="Point"><input a0="k"/><output a0="P"/></command>
<command name="Tangent"><input a0="D" a1="k"/><output a0="g" a1="h"/></command>
<expression label="Q" exp="(P + 2M) / 3"/>
<command name="Prove"><input a0="Angle[A, C, M] ≟ Angle[M, C, B] ∧ a² + r b ≥ Distance[Q, g]"/><output a0="p"/></command>
<command name="LocusEquation"><input a0="Mirror[Q, h]" a1="P"/><output a0="l"/></command>
</construction></geogebra>
