<?xml version="1.0" encoding="UTF-8"?>
<article xmlns="http://jats.nlm.nih.gov" xmlns:mml="http://www.w3.org/1998/Math/MathML" xml:lang="en">
  <front>
    <journal-meta>
      <journal-title-group>
        <journal-title>Annals of Mathematics. Second Series</journal-title>
        <abbrev-journal-title>Ann. Math. (2)</abbrev-journal-title>
      </journal-title-group>
      <issn pub-type="ppub">0003-486X</issn>
    </journal-meta>
    <article-meta>
      <article-id pub-id-type="doi">10.4007/annals.2005.162.1065</article-id>
      <title-group><article-title>A proof of the Kepler conjecture</article-title></title-group>
      <contrib-group>
        <contrib contrib-type="author">
          <name><surname>Hales</surname><given-names>Thomas C.</given-names></name>
          <aff>University of Pittsburgh</aff>
        </contrib>
      </contrib-group>
      <pub-date><year>2005</year></pub-date>
      <volume>162</volume>
      <issue>3</issue>
      <fpage>1065</fpage>
      <lpage>1185</lpage>
      <abstract>
        <p>No packing of equal balls in space has a density above <inline-formula><alternatives>
          <mml:math><mml:mi>π</mml:mi><mml:mo>/</mml:mo><mml:msqrt><mml:mn>18</mml:mn></mml:msqrt></mml:math>
          <tex-math>\pi/\sqrt{18}</tex-math>
        </alternatives></inline-formula>. The proof reduces the claim to finitely many cases, which a computer checks.</p>
      </abstract>
      <kwd-group kwd-group-type="msc2020"><kwd>52C17</kwd></kwd-group>
      <kwd-group><kwd>sphere packing</kwd><kwd>computer-assisted proof</kwd></kwd-group>
      <custom-meta-group>
        <custom-meta><meta-name>provider</meta-name><meta-value>sample-library</meta-value></custom-meta>
      </custom-meta-group>
    </article-meta>
  </front>
</article>
