<?xml version="1.0" encoding="UTF-8"?>
<book xml:lang="en">
  <front>
    <book-meta>
      <book-id pub-id-type="doi">10.1007/978-1-4757-6568-7</book-id>
      <book-title-group><book-title>Sphere packings, lattices and groups</book-title></book-title-group>
      <contrib-group>
        <contrib><name><surname>Conway</surname><given-names>John H.</given-names></name></contrib>
        <contrib><name><surname>Sloane</surname><given-names>Neil J. A.</given-names></name></contrib>
      </contrib-group>
      <pub-date><year>1999</year></pub-date>
      <edition>3</edition>
      <isbn>0-387-98585-9</isbn>
      <publisher><publisher-name>Springer</publisher-name><publisher-loc>New York</publisher-loc></publisher>
      <kwd-group kwd-group-type="msc2020"><kwd>52C17</kwd><kwd>11H31</kwd></kwd-group>
      <custom-meta-group>
        <custom-meta><meta-name>provider</meta-name><meta-value>sample-library</meta-value></custom-meta>
      </custom-meta-group>
    </book-meta>
  </front>
  <body>
    <book-part book-part-type="chapter">
      <book-part-meta>
        <book-part-id pub-id-type="doi">10.1007/978-1-4757-6568-7_1</book-part-id>
        <title-group><title>Sphere packings and kissing numbers</title></title-group>
        <contrib-group>
          <contrib><name><surname>Conway</surname><given-names>John H.</given-names></name></contrib>
          <contrib><name><surname>Sloane</surname><given-names>Neil J. A.</given-names></name></contrib>
        </contrib-group>
        <fpage>1</fpage>
        <lpage>30</lpage>
        <kwd-group kwd-group-type="msc2020"><kwd>52C17</kwd></kwd-group>
      </book-part-meta>
    </book-part>
  </body>
</book>
