theorem leibniz "The sum of squared distances to the vertices is least at the centroid" {
  points A, B, C, G, P
  assume G = (A + B + C) / 3
  prove |PA|^2 + |PB|^2 + |PC|^2 = |GA|^2 + |GB|^2 + |GC|^2 + 3 * |PG|^2
}
