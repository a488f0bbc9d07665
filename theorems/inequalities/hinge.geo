theorem hinge "The wider angle between two given sides faces the longer third" {
  triangle ABC; triangle DEF
  assume |AB| = |DE|, |AC| = |DF|, angle(BAC) > angle(EDF)
  prove |BC| > |EF|
}
