<?xml version="1.0" encoding="utf-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
         xmlns:oai_zb_preview="https://zbmath.org/OAI/2.0/oai_zb_preview/"
         xmlns:zbmath="https://zbmath.org/zbmath/elements/1.0/">
  <ListRecords>
    <record><metadata>
      <oai_zb_preview:zbmath>
        <zbmath:author>Bosma, Wieb; Cannon, John; Playoust, Catherine</zbmath:author>
        <zbmath:author_ids>
          <zbmath:author_id>bosma.wieb</zbmath:author_id>
          <zbmath:author_id>cannon.john</zbmath:author_id>
          <zbmath:author_id>playoust.catherine</zbmath:author_id>
        </zbmath:author_ids>
        <zbmath:classifications>
          <zbmath:classification>68W30</zbmath:classification>
        </zbmath:classifications>
        <zbmath:document_title>The Magma algebra system. I: The user language</zbmath:document_title>
        <zbmath:document_type>j</zbmath:document_type>
        <zbmath:doi>10.1006/jsco.1996.0125</zbmath:doi>
        <zbmath:keywords>
          <zbmath:keyword>computer algebra</zbmath:keyword>
          <zbmath:keyword>programming languages</zbmath:keyword>
        </zbmath:keywords>
        <zbmath:language>English</zbmath:language>
        <zbmath:pagination>235-265</zbmath:pagination>
        <zbmath:publication_year>1997</zbmath:publication_year>
        <zbmath:source>J. Symb. Comput. 24, No. 3-4, 235-265 (1997).</zbmath:source>
        <zbmath:zbl_id>0898.68039</zbmath:zbl_id>
        <zbmath:review>
          <zbmath:review_language>English</zbmath:review_language>
          <zbmath:review_text>The design of the Magma language, whose types and constructors follow universal algebra and category theory.</zbmath:review_text>
          <zbmath:review_type>summary</zbmath:review_type>
        </zbmath:review>
        <zbmath:serial>
          <zbmath:serial_publisher>Academic Press</zbmath:serial_publisher>
          <zbmath:serial_title>Journal of Symbolic Computation</zbmath:serial_title>
        </zbmath:serial>
        <zbmath:softwares>
          <zbmath:software>
            <zbmath:swmath_id>540</zbmath:swmath_id>
            <zbmath:software_name>Magma</zbmath:software_name>
          </zbmath:software>
        </zbmath:softwares>
      </oai_zb_preview:zbmath>
    </metadata></record>
    <record><metadata>
      <oai_zb_preview:zbmath>
        <zbmath:author>Besche, Hans Ulrich; Eick, Bettina; O'Brien, Eamonn A.</zbmath:author>
        <zbmath:author_ids>
          <zbmath:author_id>besche.hans-ulrich</zbmath:author_id>
          <zbmath:author_id>eick.bettina</zbmath:author_id>
          <zbmath:author_id>obrien.eamonn-a</zbmath:author_id>
        </zbmath:author_ids>
        <zbmath:classifications>
          <zbmath:classification>20D60</zbmath:classification>
          <zbmath:classification>68W30</zbmath:classification>
        </zbmath:classifications>
        <zbmath:document_title>A millennium project: constructing small groups</zbmath:document_title>
        <zbmath:document_type>j</zbmath:document_type>
        <zbmath:doi>10.1142/S0218196702001115</zbmath:doi>
        <zbmath:keywords>
          <zbmath:keyword>finite groups</zbmath:keyword>
          <zbmath:keyword>group enumeration</zbmath:keyword>
          <zbmath:keyword>computer algebra</zbmath:keyword>
        </zbmath:keywords>
        <zbmath:language>English</zbmath:language>
        <zbmath:pagination>623-644</zbmath:pagination>
        <zbmath:publication_year>2002</zbmath:publication_year>
        <zbmath:source>Int. J. Algebra Comput. 12, No. 5, 623-644 (2002).</zbmath:source>
        <zbmath:review>
          <zbmath:review_language>English</zbmath:review_language>
          <zbmath:review_text>An account of the algorithms that construct or count the groups of order at most 2000, and of the library that holds them.</zbmath:review_text>
          <zbmath:review_type>summary</zbmath:review_type>
        </zbmath:review>
        <zbmath:serial>
          <zbmath:serial_publisher>World Scientific</zbmath:serial_publisher>
          <zbmath:serial_title>International Journal of Algebra and Computation</zbmath:serial_title>
        </zbmath:serial>
        <zbmath:references>
          <zbmath:reference>
            <zbmath:text>W. Bosma, J. Cannon, C. Playoust, The Magma algebra system. I: The user language, J. Symb. Comput. 24, No. 3-4, 235-265 (1997).</zbmath:text>
          </zbmath:reference>
        </zbmath:references>
        <zbmath:softwares>
          <zbmath:software>
            <zbmath:swmath_id>320</zbmath:swmath_id>
            <zbmath:software_name>GAP</zbmath:software_name>
          </zbmath:software>
          <zbmath:software>
            <zbmath:swmath_id>540</zbmath:swmath_id>
            <zbmath:software_name>Magma</zbmath:software_name>
          </zbmath:software>
        </zbmath:softwares>
      </oai_zb_preview:zbmath>
    </metadata></record>
    <record><metadata>
      <oai_zb_preview:zbmath>
        <zbmath:author>Holt, Derek F.; Eick, Bettina; O'Brien, Eamonn A.</zbmath:author>
        <zbmath:author_ids>
          <zbmath:author_id>holt.derek-f</zbmath:author_id>
          <zbmath:author_id>eick.bettina</zbmath:author_id>
          <zbmath:author_id>obrien.eamonn-a</zbmath:author_id>
        </zbmath:author_ids>
        <zbmath:classifications>
          <zbmath:classification>20B40</zbmath:classification>
          <zbmath:classification>68W30</zbmath:classification>
        </zbmath:classifications>
        <zbmath:document_title>Handbook of computational group theory</zbmath:document_title>
        <zbmath:document_type>b</zbmath:document_type>
        <zbmath:doi>10.1201/9781420035216</zbmath:doi>
        <zbmath:keywords>
          <zbmath:keyword>finite groups</zbmath:keyword>
          <zbmath:keyword>permutation groups</zbmath:keyword>
          <zbmath:keyword>computer algebra</zbmath:keyword>
        </zbmath:keywords>
        <zbmath:language>English</zbmath:language>
        <zbmath:publication_year>2005</zbmath:publication_year>
        <zbmath:source>Boca Raton: Chapman &amp; Hall/CRC (2005).</zbmath:source>
        <zbmath:zbl_id>1091.20001</zbmath:zbl_id>
        <zbmath:review>
          <zbmath:review_language>English</zbmath:review_language>
          <zbmath:review_text>Algorithms for permutation groups, matrix groups, polycyclic groups and finitely presented groups, with their theory.</zbmath:review_text>
          <zbmath:review_type>summary</zbmath:review_type>
        </zbmath:review>
        <zbmath:references>
          <zbmath:reference>
            <zbmath:text>W. Bosma, J. Cannon, C. Playoust, The Magma algebra system. I: The user language, J. Symb. Comput. 24, No. 3-4, 235-265 (1997).</zbmath:text>
          </zbmath:reference>
          <zbmath:reference>
            <zbmath:text>H. U. Besche, B. Eick, E. A. O'Brien, A millennium project: constructing small groups, Int. J. Algebra Comput. 12, No. 5, 623-644 (2002).</zbmath:text>
          </zbmath:reference>
        </zbmath:references>
        <zbmath:softwares>
          <zbmath:software>
            <zbmath:swmath_id>320</zbmath:swmath_id>
            <zbmath:software_name>GAP</zbmath:software_name>
          </zbmath:software>
          <zbmath:software>
            <zbmath:swmath_id>540</zbmath:swmath_id>
            <zbmath:software_name>Magma</zbmath:software_name>
          </zbmath:software>
        </zbmath:softwares>
      </oai_zb_preview:zbmath>
    </metadata></record>
  </ListRecords>
</OAI-PMH>
