problem langley "Langley's adventitious angles" {
  triangle ABC
  assume angle(ABC) = 80°, angle(ACB) = 80°
  D on segment(AC); E on segment(AB)
  assume angle(DBC) = 60°, angle(ECB) = 50°
  solve angle(BDE)
}
