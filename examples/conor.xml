<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">201</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="101" ind1=" " ind2=" "><subfield code="a">slv</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">svn</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1913</subfield><subfield code="b">04</subfield><subfield code="c">14</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1993</subfield><subfield code="b">09</subfield><subfield code="c">29</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Bor</subfield><subfield code="b">Matej</subfield></datafield>
    <datafield tag="400" ind1=" " ind2="1"><subfield code="5">f</subfield><subfield code="a">Pavšič</subfield><subfield code="b">Vladimir</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="1"><subfield code="3">202</subfield><subfield code="5">f</subfield><subfield code="a">Pavšič</subfield><subfield code="b">Vladimir</subfield><subfield code="f">1913-1993</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">202</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">svn</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Pavšič</subfield><subfield code="b">Vladimir</subfield><subfield code="f">1913-1993</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="1"><subfield code="3">201</subfield><subfield code="5">e</subfield><subfield code="a">Bor</subfield><subfield code="b">Matej</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">203</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="101" ind1=" " ind2=" "><subfield code="a">slv</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">svn</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Prežihov Voranc</subfield><subfield code="f">1893-1950</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="1"><subfield code="3">204</subfield><subfield code="5">f</subfield><subfield code="a">Kuhar</subfield><subfield code="b">Lovro</subfield><subfield code="f">1893-1950</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">204</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">svn</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Kuhar</subfield><subfield code="b">Lovro</subfield><subfield code="f">1893-1950</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">203</subfield><subfield code="5">e</subfield><subfield code="a">Prežihov Voranc</subfield><subfield code="f">1893-1950</subfield></datafield>
    <datafield tag="830" ind1=" " ind2=" "><subfield code="a">Leposlovje povezujemo s psevdonimom.</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">211</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">aut</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1768</subfield><subfield code="b">02</subfield><subfield code="c">12</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1835</subfield><subfield code="b">03</subfield><subfield code="c">02</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Franc</subfield><subfield code="d">II</subfield><subfield code="c">avstrijski cesar</subfield><subfield code="f">1768-1835</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">212</subfield><subfield code="5">xxxh</subfield><subfield code="a">Marija Luiza</subfield><subfield code="c">francoska cesarica</subfield><subfield code="f">1791-1847</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">215</subfield><subfield code="5">xxxh</subfield><subfield code="a">Ferdinand</subfield><subfield code="d">I</subfield><subfield code="c">avstrijski cesar</subfield><subfield code="f">1793-1875</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">212</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">aut</subfield><subfield code="a">fra</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">a</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1791</subfield><subfield code="b">12</subfield><subfield code="c">12</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1847</subfield><subfield code="b">12</subfield><subfield code="c">17</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Marija Luiza</subfield><subfield code="c">francoska cesarica</subfield><subfield code="f">1791-1847</subfield></datafield>
    <datafield tag="400" ind1=" " ind2="0"><subfield code="9">fre</subfield><subfield code="a">Marie-Louise</subfield><subfield code="c">francoska cesarica</subfield><subfield code="f">1791-1847</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">211</subfield><subfield code="5">xxxg</subfield><subfield code="a">Franc</subfield><subfield code="d">II</subfield><subfield code="c">avstrijski cesar</subfield><subfield code="f">1768-1835</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">215</subfield><subfield code="5">xxxj</subfield><subfield code="a">Ferdinand</subfield><subfield code="d">I</subfield><subfield code="c">avstrijski cesar</subfield><subfield code="f">1793-1875</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">213</subfield><subfield code="5">xxxe</subfield><subfield code="a">Napoleon</subfield><subfield code="d">I</subfield><subfield code="c">francoski cesar</subfield><subfield code="f">1769-1821</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">214</subfield><subfield code="5">xxxh</subfield><subfield code="a">Napoleon</subfield><subfield code="d">II</subfield><subfield code="c">vojvoda Reichstadtski</subfield><subfield code="f">1811-1832</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">213</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">fra</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1769</subfield><subfield code="b">08</subfield><subfield code="c">15</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1821</subfield><subfield code="b">05</subfield><subfield code="c">05</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Napoleon</subfield><subfield code="d">I</subfield><subfield code="c">francoski cesar</subfield><subfield code="f">1769-1821</subfield></datafield>
    <datafield tag="400" ind1=" " ind2="1"><subfield code="a">Bonaparte</subfield><subfield code="b">Napoléon</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">212</subfield><subfield code="5">xxxe</subfield><subfield code="a">Marija Luiza</subfield><subfield code="c">francoska cesarica</subfield><subfield code="f">1791-1847</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">214</subfield><subfield code="5">xxxh</subfield><subfield code="a">Napoleon</subfield><subfield code="d">II</subfield><subfield code="c">vojvoda Reichstadtski</subfield><subfield code="f">1811-1832</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">214</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">fra</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1811</subfield><subfield code="b">03</subfield><subfield code="c">20</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1832</subfield><subfield code="b">07</subfield><subfield code="c">22</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Napoleon</subfield><subfield code="d">II</subfield><subfield code="c">vojvoda Reichstadtski</subfield><subfield code="f">1811-1832</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">212</subfield><subfield code="5">xxxg</subfield><subfield code="a">Marija Luiza</subfield><subfield code="c">francoska cesarica</subfield><subfield code="f">1791-1847</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">213</subfield><subfield code="5">xxxg</subfield><subfield code="a">Napoleon</subfield><subfield code="d">I</subfield><subfield code="c">francoski cesar</subfield><subfield code="f">1769-1821</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">215</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">aut</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1793</subfield><subfield code="b">04</subfield><subfield code="c">19</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1875</subfield><subfield code="b">06</subfield><subfield code="c">29</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Ferdinand</subfield><subfield code="d">I</subfield><subfield code="c">avstrijski cesar</subfield><subfield code="f">1793-1875</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">211</subfield><subfield code="5">xxxg</subfield><subfield code="a">Franc</subfield><subfield code="d">II</subfield><subfield code="c">avstrijski cesar</subfield><subfield code="f">1768-1835</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">212</subfield><subfield code="5">xxxj</subfield><subfield code="a">Marija Luiza</subfield><subfield code="c">francoska cesarica</subfield><subfield code="f">1791-1847</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">221</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">svn</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1919</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Univerza v Ljubljani</subfield></datafield>
    <datafield tag="410" ind1="0" ind2="2"><subfield code="5">d</subfield><subfield code="a">UL</subfield></datafield>
    <datafield tag="410" ind1="0" ind2="2"><subfield code="9">eng</subfield><subfield code="a">University of Ljubljana</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">222</subfield><subfield code="5">xxxp</subfield><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Pedagoška fakulteta</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">225</subfield><subfield code="5">xxxp</subfield><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Filozofska fakulteta</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">227</subfield><subfield code="5">xxxp</subfield><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Fakulteta za arhitekturo</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">222</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1990</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Pedagoška fakulteta</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">221</subfield><subfield code="5">xxxq</subfield><subfield code="a">Univerza v Ljubljani</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">223</subfield><subfield code="5">a</subfield><subfield code="a">Pedagoška akademija</subfield><subfield code="c">Ljubljana</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">223</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1964</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1990</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Pedagoška akademija</subfield><subfield code="c">Ljubljana</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">222</subfield><subfield code="5">b</subfield><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Pedagoška fakulteta</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">224</subfield><subfield code="5">a</subfield><subfield code="a">Višja pedagoška šola</subfield><subfield code="c">Ljubljana</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">224</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1947</subfield></datafield>
    <datafield tag="191" ind1="1" ind2="1"><subfield code="a">1964</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Višja pedagoška šola</subfield><subfield code="c">Ljubljana</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">223</subfield><subfield code="5">b</subfield><subfield code="a">Pedagoška akademija</subfield><subfield code="c">Ljubljana</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">225</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1919</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Filozofska fakulteta</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">221</subfield><subfield code="5">xxxq</subfield><subfield code="a">Univerza v Ljubljani</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">226</subfield><subfield code="5">xxxp</subfield><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Filozofska fakulteta</subfield><subfield code="b">Oddelek za slavistiko</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">226</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Filozofska fakulteta</subfield><subfield code="b">Oddelek za slavistiko</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">225</subfield><subfield code="5">xxxq</subfield><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Filozofska fakulteta</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">227</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Univerza v Ljubljani</subfield><subfield code="b">Fakulteta za arhitekturo</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">221</subfield><subfield code="5">xxxq</subfield><subfield code="a">Univerza v Ljubljani</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">228</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Institut informacijskih znanosti</subfield><subfield code="c">Maribor</subfield></datafield>
    <datafield tag="410" ind1="0" ind2="2"><subfield code="5">d</subfield><subfield code="a">IZUM</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">229</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">1</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="210" ind1="1" ind2="2"><subfield code="a">Dnevi normativnih podatkov</subfield><subfield code="d">3</subfield><subfield code="f">2019</subfield><subfield code="e">Maribor</subfield></datafield>
    <datafield tag="830" ind1=" " ind2=" "><subfield code="a">Izmišljen sestanek.</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">231</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">srp</subfield><subfield code="g">cb</subfield></datafield>
    <datafield tag="101" ind1=" " ind2=" "><subfield code="a">srp</subfield></datafield>
    <datafield tag="102" ind1=" " ind2=" "><subfield code="a">srb</subfield><subfield code="b">cs</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="7">cb</subfield><subfield code="a">Нушић</subfield><subfield code="b">Бранислав</subfield><subfield code="f">1864-1938</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="7">ba</subfield><subfield code="a">Nušić</subfield><subfield code="b">Branislav</subfield><subfield code="f">1864-1938</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">232</subfield><subfield code="5">e</subfield><subfield code="7">cb</subfield><subfield code="a">Бен Акиба</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="0"><subfield code="3">232</subfield><subfield code="5">e</subfield><subfield code="7">ba</subfield><subfield code="a">Ben Akiba</subfield></datafield>
    <datafield tag="700" ind1=" " ind2="1"><subfield code="3">233</subfield><subfield code="7">ca</subfield><subfield code="9">bul</subfield><subfield code="a">Нушич</subfield><subfield code="b">Бранислав</subfield><subfield code="f">1864-1938</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">232</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">srp</subfield><subfield code="g">cb</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="7">cb</subfield><subfield code="a">Бен Акиба</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="0"><subfield code="7">ba</subfield><subfield code="a">Ben Akiba</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="1"><subfield code="3">231</subfield><subfield code="5">f</subfield><subfield code="7">cb</subfield><subfield code="a">Нушић</subfield><subfield code="b">Бранислав</subfield><subfield code="f">1864-1938</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="1"><subfield code="3">231</subfield><subfield code="5">f</subfield><subfield code="7">ba</subfield><subfield code="a">Nušić</subfield><subfield code="b">Branislav</subfield><subfield code="f">1864-1938</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">233</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">bul</subfield><subfield code="g">ca</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">b</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="7">ca</subfield><subfield code="9">bul</subfield><subfield code="a">Нушич</subfield><subfield code="b">Бранислав</subfield><subfield code="f">1864-1938</subfield></datafield>
    <datafield tag="700" ind1=" " ind2="1"><subfield code="3">231</subfield><subfield code="7">cb</subfield><subfield code="a">Нушић</subfield><subfield code="b">Бранислав</subfield><subfield code="f">1864-1938</subfield></datafield>
    <datafield tag="700" ind1=" " ind2="1"><subfield code="3">231</subfield><subfield code="7">ba</subfield><subfield code="a">Nušić</subfield><subfield code="b">Branislav</subfield><subfield code="f">1864-1938</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">241</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="017" ind1="7" ind2=" "><subfield code="a">0000-0002-1825-0097</subfield><subfield code="2">orcid</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">a</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1962</subfield><subfield code="b">05</subfield><subfield code="c">21</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Novak</subfield><subfield code="b">Tinkara</subfield><subfield code="f">1962-</subfield><subfield code="r">99001</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">246</subfield><subfield code="5">xxxl</subfield><subfield code="a">Društvo ljubiteljev listkovnih katalogov</subfield></datafield>
    <datafield tag="830" ind1=" " ind2=" "><subfield code="a">Izmišljena oseba.</subfield></datafield>
    <datafield tag="992" ind1=" " ind2=" "><subfield code="b">pregledano</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">242</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">a</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="190" ind1="1" ind2="1"><subfield code="a">1985</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Novak</subfield><subfield code="b">Tinkara</subfield><subfield code="f">1985-</subfield></datafield>
    <datafield tag="830" ind1=" " ind2=" "><subfield code="a">Izmišljena oseba.</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">243</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">r</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield><subfield code="x">241, 242</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">a</subfield><subfield code="b">b</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Novak</subfield><subfield code="b">Tinkara</subfield></datafield>
    <datafield tag="835" ind1=" " ind2=" "><subfield code="a">Soimenjakinji</subfield><subfield code="b">Novak, Tinkara, 1962-</subfield><subfield code="b">Novak, Tinkara, 1985-</subfield><subfield code="d">20210614</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">244</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">a</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Češnovar</subfield><subfield code="b">Živa</subfield><subfield code="f">1971-</subfield></datafield>
    <datafield tag="400" ind1=" " ind2="1"><subfield code="5">k</subfield><subfield code="a">Špik</subfield><subfield code="b">Živa</subfield></datafield>
    <datafield tag="510" ind1="0" ind2="2"><subfield code="3">246</subfield><subfield code="5">xxxn</subfield><subfield code="a">Društvo ljubiteljev listkovnih katalogov</subfield></datafield>
    <datafield tag="830" ind1=" " ind2=" "><subfield code="a">Izmišljena oseba.</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">245</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">d</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield><subfield code="x">244</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="120" ind1=" " ind2=" "><subfield code="a">a</subfield><subfield code="b">a</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Češnovar</subfield><subfield code="b">Ž.</subfield></datafield>
    <datafield tag="835" ind1=" " ind2=" "><subfield code="a">Dvojnik</subfield><subfield code="b">Češnovar, Živa, 1971-</subfield><subfield code="d">20220131</subfield></datafield>
  </record>
  <record>
    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">246</subfield></datafield>
    <datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">b</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="b">a</subfield><subfield code="c">slv</subfield><subfield code="g">ba</subfield></datafield>
    <datafield tag="150" ind1=" " ind2=" "><subfield code="a">y</subfield><subfield code="b">0</subfield></datafield>
    <datafield tag="152" ind1=" " ind2=" "><subfield code="a">PPIAK</subfield></datafield>
    <datafield tag="210" ind1="0" ind2="2"><subfield code="a">Društvo ljubiteljev listkovnih katalogov</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="1"><subfield code="3">244</subfield><subfield code="5">xxxm</subfield><subfield code="a">Češnovar</subfield><subfield code="b">Živa</subfield><subfield code="f">1971-</subfield></datafield>
    <datafield tag="500" ind1=" " ind2="1"><subfield code="3">241</subfield><subfield code="5">xxxk</subfield><subfield code="a">Novak</subfield><subfield code="b">Tinkara</subfield><subfield code="f">1962-</subfield></datafield>
    <datafield tag="830" ind1=" " ind2=" "><subfield code="a">Izmišljeno društvo.</subfield></datafield>
  </record>
</collection>
