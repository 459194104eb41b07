<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-i3t-scene">
    <comment>I3T scene</comment>
    <comment xml:lang="cs">Scéna I3T</comment>
    <comment xml:lang="ru">Сцена I3T</comment>
    <comment xml:lang="uk">Сцена I3T</comment>
    <sub-class-of type="text/plain"/>
    <icon name="i3t"/>
    <glob pattern="*.scene"/>
  </mime-type>
</mime-info>
