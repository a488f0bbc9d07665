theorem menelaus_wrong_sign "The signs tell Menelaus' theorem from Ceva's" {
  triangle ABC
  D on line(BC); E on line(CA)
  F = intersection(DE, AB)
  prove ratio(BD, DC) * ratio(CE, EA) * ratio(AF, FB) = 1
  expect refuted
}
