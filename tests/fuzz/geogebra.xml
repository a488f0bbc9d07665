<geogebra><construction>
<element type="point" label="A"><coords x="-4" y="-3" z="1"/></element>
<element type="point" label="B"><coords x="4" y="-3" z="1"/></element>
<expression label="C" exp="(3, 4)"/><element type="point" label="C"><coords x="3" y="4" z="1"/></element>
<element type="numeric" label="r"><value val="2"/><slider min="1" max="5"/></element>
<element type="angle" label="w"><value val="1"/><slider min="0" max="180°"/><angleStyle val="0"/></element>
<command name="Polygon"><input a0="A" a1="B" a2="C"/><output a0="t" a1="c" a2="a" a3="b"/></command>
<command name="Polygon"><input a0="A" a1="B" a2="3"/><output a0="u" a1="d" a2="e" a3="f" a4="D"/></command>
<command name="Circle"><input a0="A" a1="B" a2="C"/><output a0="k"/></command>
<element type="conic" label="k"><matrix A0="1" A4="0" A5="0"/></element>
<command name="Intersect"><input a0="k" a1="LineBisector[c]" a2="1"/><output a0="M"/></command>
<element type="point" label="M"><coords x="0" y="-5" z="1"/></element>
<command name="Point"><input a0="k"/><output a0="P"/></command>
<command name="Tangent"><input a0="D" a1="k"/><output a0="g" a1="h"/></command>
<command name="Point"><input a0="Ray[A, C]" a1="2.5E-1"/><output a0="R"/></command>
<expression label="Q" exp="(P + 2Rotate[M, w, R]) / 3"/>
<expression label="s" exp="2w + Angle[a, b] - (30 * °)"/><element type="angle" label="s"/>
<command name="Prove"><input a0="s ≠ 90° ∨ AreConcurrent[a, xAxis, Mirror[b, c]]"/><output a0="q"/></command>
<command name="Prove"><input a0="Angle[A, C, M] ≟ Angle[M, C, B] ∧ a² + r b ≥ Distance[Q, g]"/><output a0="p"/></command>
<command name="LocusEquation"><input a0="Mirror[Q, h]" a1="P"/><output a0="l"/></command>
</construction></geogebra>
