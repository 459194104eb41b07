-- The misconceptions that tasks can name. Each has a title, by which a class's mistakes are counted, and advice.

MISCONCEPTIONS = {
  order = {
    en = {"Reversed order", "In a product, the matrix on the right acts first."},
    cs = {"Obrácené pořadí", "V součinu působí jako první matice vpravo."},
  },
  sign = {
    en = {"Wrong sign", "A positive angle turns anticlockwise when the axis points at you."},
    cs = {"Špatné znaménko", "Kladný úhel točí proti směru hodinových ručiček, když osa míří k vám."},
  },
  transposed = {
    en = {"Transposed", "The images of the axes and of the origin are the columns of a matrix, not its rows."},
    cs = {"Transpozice", "Obrazy os a počátku jsou sloupce matice, ne její řádky."},
  },
  degrees = {
    en = {"Degrees for radians", "Angles are radians unless you say otherwise: `90deg` in a field, `radians(90.0f)` in GLM."},
    cs = {"Stupně místo radiánů", "Úhly jsou v radiánech, pokud neřeknete jinak: v poli `90deg`, v GLM `radians(90.0f)`."},
  },
  inverse = {
    en = {"The inverse", "This goes the opposite way. Ask from which coordinates, and to which, the matrix should lead."},
    cs = {"Inverze", "Tohle vede opačným směrem. Ujasněte si, ze kterých souřadnic a do kterých má matice převádět."},
  },
  division = {
    en = {"No division by w", "Clip coordinates become NDC only when they are divided by their w."},
    cs = {"Chybí dělení složkou w", "Z ořezových souřadnic vzniknou NDC až vydělením složkou w."},
  },
  inverse_order = {
    en = {"Undone in the wrong order", "The inverse of a product undoes the last step first, so its factors swap places."},
    cs = {"Vracení ve špatném pořadí", "Inverze součinu vrací nejdřív poslední krok, takže si činitelé vymění místa."},
  },
  transpose_inverse = {
    en = {"Transpose for inverse", "Only a pure rotation or mirror is undone by its transpose."},
    cs = {"Transpozice místo inverze", "Transpozice vrací jen čistou rotaci nebo zrcadlení."},
  },
  direction = {
    en = {"A direction was moved", "A direction has w = 0, so no translation changes it."},
    cs = {"Posunutý směr", "Směr má w = 0, takže ho žádná translace nezmění."},
  },
  pivot = {
    en = {"Turned about the origin", "A rotation leaves only the origin in place. Bring the pivot there first, and back afterwards."},
    cs = {"Otočení kolem počátku", "Rotace nechává na místě jen počátek. Nejdřív do něj přesuňte střed otáčení a potom ho vraťte."},
  },
  relative = {
    en = {"World angle at a joint", "A child inherits its parent's turn, so its own angle is only the difference."},
    cs = {"Světový úhel v kloubu", "Potomek dědí otočení rodiče, takže jeho vlastní úhel je jen rozdíl."},
  },
  swapped = {
    en = {"Eye and center swapped", "The eye is where the camera stands, and the center is what it looks at."},
    cs = {"Prohozené eye a center", "Eye je místo, kde kamera stojí, a center bod, na který se dívá."},
  },
  depth_sign = {
    en = {"Wrong sign of depth", "The camera looks along −Z, but near, far and w are positive distances."},
    cs = {"Špatné znaménko hloubky", "Kamera se dívá ve směru −Z, ale near, far a w jsou kladné vzdálenosti."},
  },
  window = {
    en = {"Window at the wrong depth", "Left, right, bottom and top are measured in the near plane."},
    cs = {"Okno ve špatné hloubce", "Left, right, bottom a top se měří v blízké rovině."},
  },
  flipped = {
    en = {"Y counted from the top", "OpenGL counts window coordinates from the lower left corner."},
    cs = {"Y počítané shora", "OpenGL počítá souřadnice okna od levého dolního rohu."},
  },
  half_angle = {
    en = {"The angle is not halved", "A quaternion holds the cosine and the sine of half the angle."},
    cs = {"Chybí poloviční úhel", "Kvaternion obsahuje kosinus a sinus poloviny úhlu."},
  },
  w_first = {
    en = {"w in the wrong place", "Here w comes last, as in the nodes. It is GLM's constructor that takes it first."},
    cs = {"w na špatném místě", "Zde je w poslední, stejně jako v krabičkách. Jako první ho bere konstruktor v GLM."},
  },
  unit_axis = {
    en = {"The axis is not of length 1", "The vector part is the axis times the sine of half the angle; divide by that."},
    cs = {"Osa nemá délku 1", "Vektorová část je osa krát sinus poloviny úhlu; tím je třeba vydělit."},
  },
  mirror = {
    en = {"A mirror was missed", "The sign of the determinant tells: it is negative exactly when space is mirrored."},
    cs = {"Přehlédnuté zrcadlení", "Rozhoduje znaménko determinantu: záporné je právě při zrcadlení."},
  },
  kinds = {
    en = {"Other nodes than allowed", "The result is right, but the task names the kinds of transformation to use."},
    cs = {"Jiné než povolené krabičky", "Výsledek sedí, ale úloha určuje, které druhy transformací použít."},
  },
}
