"""The steps that `pfahl-starr` and `lärmschutzwand` share, after Kempfert, "Lärmschutzwände auf Pfählen"."""
