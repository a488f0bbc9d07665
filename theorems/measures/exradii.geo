theorem exradii "The exradii add up to the inradius and four circumradii" {
  triangle ABC
  prove radius(excircle(ABC)) + radius(excircle(BCA)) + radius(excircle(CAB)) =
    inradius(ABC) + 4 * circumradius(ABC)
}
