<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-windstudio">
    <comment>WindStudio project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="windstudio"/>
    <glob pattern="*.windstudio"/>
  </mime-type>
</mime-info>
