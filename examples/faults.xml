<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">1</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Kultura</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Culture</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">2</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Šege in navade</subfield></datafield>
    <datafield tag="450" ind1=" " ind2=" "><subfield code="2">lc</subfield><subfield code="3">sh 85080593</subfield><subfield code="5">n</subfield><subfield code="8">eng</subfield><subfield code="a">Manners and customs</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">1</subfield><subfield code="5">g</subfield><subfield code="a">Kultura</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Manners and customs</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">3</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Festivali</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">999</subfield><subfield code="5">g</subfield><subfield code="a">Prireditve</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Festivals</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">4</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Pust</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">3</subfield><subfield code="5">g</subfield><subfield code="a">Festivali</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">6</subfield><subfield code="5">z</subfield><subfield code="a">Maske</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Carnival</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">5</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Kurentovanje</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">4</subfield><subfield code="5">g</subfield><subfield code="a">Pust</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Kurent carnival</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">6</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Maske</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">2</subfield><subfield code="5">g</subfield><subfield code="a">Običaji</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Masks</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">7</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">d</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield><subfield code="x">4</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Pustovanje</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Shrovetide</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">8</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Krofi</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">7</subfield><subfield code="5">z</subfield><subfield code="a">Pustovanje</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Doughnuts</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">9</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Ljudska glasba</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">10</subfield><subfield code="5">g</subfield><subfield code="a">Ljudske pesmi</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">1</subfield><subfield code="5">g</subfield><subfield code="a">Kultura</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Folk music</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">10</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Ljudske pesmi</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">11</subfield><subfield code="5">g</subfield><subfield code="a">Kolednice</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Folk songs</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">11</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Kolednice</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">9</subfield><subfield code="5">g</subfield><subfield code="a">Ljudska glasba</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Carols</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">12</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Kozolci</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">12</subfield><subfield code="5">z</subfield><subfield code="a">Kozolci</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Hayracks</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">13</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Svatbe</subfield><subfield code="a">Poroke</subfield></datafield>
    <datafield tag="675" ind1=" " ind2=" "><subfield code="a">39</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Weddings</subfield></datafield>
    <datafield tag="950" ind1=" " ind2=" "><subfield code="2">lc</subfield><subfield code="3">sh 85080593</subfield><subfield code="5">g</subfield><subfield code="a">Manners and customs</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">14</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">j</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="106" ind1=" " ind2=" "><subfield code="a">2</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="b">sgc</subfield></datafield>
    <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Laufarija</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">4</subfield><subfield code="5">g</subfield><subfield code="a">Pust</subfield></datafield>
    <datafield tag="550" ind1=" " ind2=" "><subfield code="3">5</subfield><subfield code="5">zz</subfield><subfield code="a">Kurentovanje</subfield></datafield>
    <datafield tag="750" ind1=" " ind2=" "><subfield code="2">sgce</subfield><subfield code="8">eng</subfield><subfield code="a">Cerkno carnival</subfield></datafield>
  </record>
</collection>
