theorem isogonal_conjugate "The mirror images of concurrent cevians in the bisectors are concurrent" {
  triangle ABC
  points P, Q
  assume directed_angle(BAP) = directed_angle(QAC), directed_angle(CBP) = directed_angle(QBA)
  prove directed_angle(ACP) = directed_angle(QCB)
}
