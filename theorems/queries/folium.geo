problem folium "The folium of Descartes from its parametrisation" {
  unknowns t, x, y
  assume x = 3*t / (1 + t^3), y = 3*t^2 / (1 + t^3)
  eliminate t
}
