<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="pt_BR" sourcelanguage="en">
  <context>
    <name>gisroute</name>
    <message>
      <source> km/h</source>
      <translation> km/h</translation>
    </message>
    <message>
      <source>"{choice}" is not one of: {choices}.</source>
      <translation>"{choice}" não é uma destas opções: {choices}.</translation>
    </message>
    <message>
      <source>"{kind}" is not a kind of instance. Use one of: {kinds}.</source>
      <translation>"{kind}" não é um tipo de instância. Use um destes: {kinds}.</translation>
    </message>
    <message>
      <source>"{name}" has contracts. Delete those first, or deactivate the company.</source>
      <translation>"{name}" tem contratos. Exclua-os primeiro ou desative a empresa.</translation>
    </message>
    <message>
      <source>"{name}" is not a known coordinate system. Write it like EPSG:31983.</source>
      <translation>"{name}" não é um sistema de coordenadas conhecido. Escreva como EPSG:31983.</translation>
    </message>
    <message>
      <source>"{name}" is not a time zone. Write it like America/Sao_Paulo.</source>
      <translation>"{name}" não é um fuso horário. Escreva como America/Sao_Paulo.</translation>
    </message>
    <message>
      <source>"{name}" is off the map. Check its coordinates, or use a map that covers it.</source>
      <translation>"{name}" está fora do mapa. Verifique as coordenadas ou use um mapa que o abranja.</translation>
    </message>
    <message>
      <source>"{server}" is not a server's address. It must start with https://.</source>
      <translation>"{server}" não é o endereço de um servidor. Ele deve começar com https://.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" does not give the hours. Write them like 07:30-16:30.</source>
      <translation>"{text}" na coluna "{column}" não informa o início e o fim. Escreva como 07:30-16:30.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" is neither yes nor no.</source>
      <translation>"{text}" na coluna "{column}" não é sim nem não.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" is not a latitude and a longitude. Write it like -30.05, -51.17.</source>
      <translation>"{text}" na coluna "{column}" não é uma latitude e uma longitude. Escreva como -30.05, -51.17.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" is not a number from {least} to {most}.</source>
      <translation>"{text}" na coluna "{column}" não é um número de {least} a {most}.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" is not a time of day. Write it like 07:30.</source>
      <translation>"{text}" na coluna "{column}" não é um horário. Escreva como 07:30.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" is not a trip. Write inbound, outbound or both.</source>
      <translation>"{text}" na coluna "{column}" não é uma viagem. Escreva ida, volta ou ambas.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" is not a whole number from {least} to {most}.</source>
      <translation>"{text}" na coluna "{column}" não é um número inteiro de {least} a {most}.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" is not in degrees. Write it like -30.0568.</source>
      <translation>"{text}" na coluna "{column}" não está em graus. Escreva como -30.0568.</translation>
    </message>
    <message>
      <source>"{text}" in column "{column}" may be thousands or decimals. Write it like 1500 or 1.50.</source>
      <translation>"{text}" na coluna "{column}" pode ser milhar ou decimal. Escreva como 1500 ou 1,50.</translation>
    </message>
    <message>
      <source>"{text}" is not a box. Write south, west, north and east, like -23.0,-47.2,-22.7,-46.9.</source>
      <translation>"{text}" não é um retângulo. Escreva sul, oeste, norte e leste, como -23.0,-47.2,-22.7,-46.9.</translation>
    </message>
    <message>
      <source>"{text}" is not a latitude and a longitude. Write it like {flag}=-22.8185,-47.0696.</source>
      <translation>"{text}" não é uma latitude e uma longitude. Escreva assim: {flag}=-22.8185,-47.0696.</translation>
    </message>
    <message>
      <source>"{text}" is not a place. Write its latitude and longitude, like -22.81, -47.06.</source>
      <translation>"{text}" não é um local. Escreva a latitude e a longitude, como -22.81, -47.06.</translation>
    </message>
    <message>
      <source>"{text}" is not a shift. Write it like 08:00-17:00.</source>
      <translation>"{text}" não é um turno. Escreva como 08:00-17:00.</translation>
    </message>
    <message>
      <source>"{word}" is not a number up to {most}.</source>
      <translation>"{word}" não é um número até {most}.</translation>
    </message>
    <message>
      <source>&amp;Edit</source>
      <translation>&amp;Editar</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>&amp;Arquivo</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>Aju&amp;da</translation>
    </message>
    <message>
      <source>&amp;Lines</source>
      <translation>&amp;Linhas</translation>
    </message>
    <message>
      <source>&amp;Optimise</source>
      <translation>&amp;Otimizar</translation>
    </message>
    <message>
      <source>&amp;Plan</source>
      <translation>&amp;Plano</translation>
    </message>
    <message>
      <source>&amp;Reports</source>
      <translation>&amp;Relatórios</translation>
    </message>
    <message>
      <source>&amp;Streets</source>
      <translation>R&amp;uas</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>E&amp;xibir</translation>
    </message>
    <message>
      <source>(not used)</source>
      <translation>(não usada)</translation>
    </message>
    <message>
      <source>--id must be the id of an employee, exactly as in the staff list.</source>
      <translation>--id deve ser a matrícula de um funcionário, exatamente como na lista.</translation>
    </message>
    <message>
      <source>--keep takes only limits that are among those tried.</source>
      <translation>--keep só aceita limites que estejam entre os testados.</translation>
    </message>
    <message>
      <source>0.8 means that traffic moves at 80% of the map's speeds.</source>
      <translation>0,8 significa que o trânsito anda a 80% das velocidades do mapa.</translation>
    </message>
    <message>
      <source>12 Example Street</source>
      <translation>Rua Exemplo, 12</translation>
    </message>
    <message>
      <source>A bus cannot stop at {stop}.</source>
      <translation>Um ônibus não pode parar em {stop}.</translation>
    </message>
    <message>
      <source>A bus cannot stop on the other side of this street.</source>
      <translation>Um ônibus não pode parar do outro lado desta rua.</translation>
    </message>
    <message>
      <source>A chosen yard</source>
      <translation>Uma garagem escolhida</translation>
    </message>
    <message>
      <source>A city, town or district</source>
      <translation>Uma cidade, um distrito ou um bairro</translation>
    </message>
    <message>
      <source>A comparison needs two scenarios. Copy this one and change it, or import today's lines.</source>
      <translation>Uma comparação precisa de dois cenários. Copie este e altere a cópia, ou importe as linhas atuais.</translation>
    </message>
    <message>
      <source>A contract cannot end before it starts.</source>
      <translation>Um contrato não pode terminar antes de começar.</translation>
    </message>
    <message>
      <source>A contract needs a company. Add one first.</source>
      <translation>Um contrato precisa de uma empresa. Adicione uma primeiro.</translation>
    </message>
    <message>
      <source>A contract needs an active company. Add one under Plan &gt; Companies first.</source>
      <translation>Um contrato precisa de uma empresa ativa. Adicione uma primeiro em Plano &gt; Empresas.</translation>
    </message>
    <message>
      <source>A day</source>
      <translation>Por dia</translation>
    </message>
    <message>
      <source>A demand</source>
      <translation>Uma demanda</translation>
    </message>
    <message>
      <source>A district needs three corners that are not in one line.</source>
      <translation>Um bairro precisa de três vértices que não estejam alinhados.</translation>
    </message>
    <message>
      <source>A hollow point leaves more people out.</source>
      <translation>Um ponto vazado deixa mais pessoas de fora.</translation>
    </message>
    <message>
      <source>A layer of points with bearings</source>
      <translation>Uma camada de pontos com azimutes</translation>
    </message>
    <message>
      <source>A line comes in at the km that it drives now.</source>
      <translation>Uma linha entra com os km que roda hoje.</translation>
    </message>
    <message>
      <source>A line for the selected employees</source>
      <translation>Uma linha para os selecionados</translation>
    </message>
    <message>
      <source>A line needs a name.</source>
      <translation>Uma linha precisa de um nome.</translation>
    </message>
    <message>
      <source>A line serves one shift, and these people work {shifts}. Select those of one.</source>
      <translation>Uma linha atende um só turno, e estas pessoas trabalham em {shifts}. Selecione as de um só.</translation>
    </message>
    <message>
      <source>A link must begin on one street and end on another.</source>
      <translation>Uma ligação deve começar em uma rua e terminar em outra.</translation>
    </message>
    <message>
      <source>A market</source>
      <translation>Um mercado</translation>
    </message>
    <message>
      <source>A name is needed.</source>
      <translation>É necessário um nome.</translation>
    </message>
    <message>
      <source>A new line</source>
      <translation>Uma nova linha</translation>
    </message>
    <message>
      <source>A node</source>
      <translation>Um nó</translation>
    </message>
    <message>
      <source>A product</source>
      <translation>Um produto</translation>
    </message>
    <message>
      <source>A product is in demand, but no market sells it.</source>
      <translation>Um produto tem demanda, mas nenhum mercado o vende.</translation>
    </message>
    <message>
      <source>A project holds at most {limit} yard sites. Keep the likeliest.</source>
      <translation>Um projeto comporta no máximo {limit} terrenos para garagem. Mantenha os mais prováveis.</translation>
    </message>
    <message>
      <source>A project needs one scenario. Create another before deleting this one.</source>
      <translation>Um projeto precisa de um cenário. Crie outro antes de excluir este.</translation>
    </message>
    <message>
      <source>A real city with 600 invented employees, planned as you watch.</source>
      <translation>Uma cidade real com 600 funcionários fictícios, planejada na hora.</translation>
    </message>
    <message>
      <source>A route to stop {stop} alone takes longer than a route may.</source>
      <translation>Uma rota só até a parada {stop} já demora mais do que o permitido.</translation>
    </message>
    <message>
      <source>A scenario needs a name.</source>
      <translation>Um cenário precisa de um nome.</translation>
    </message>
    <message>
      <source>A scenario needs inbound trips, outbound trips or both.</source>
      <translation>Um cenário precisa de viagens de ida, de volta ou de ambas.</translation>
    </message>
    <message>
      <source>A sheet for each table. It holds names and home addresses.</source>
      <translation>Uma aba para cada tabela. Contém nomes e endereços residenciais.</translation>
    </message>
    <message>
      <source>A shift needs both a column "start" and a column "end".</source>
      <translation>Um turno precisa das colunas "entrada" e "saída".</translation>
    </message>
    <message>
      <source>A site needs a latitude and a longitude.</source>
      <translation>Um terreno precisa de latitude e longitude.</translation>
    </message>
    <message>
      <source>A slip for each rider</source>
      <translation>Uma ficha para cada passageiro</translation>
    </message>
    <message>
      <source>A start lists at most {count} different sites, numbered from 0.</source>
      <translation>Uma solução inicial lista no máximo {count} terrenos diferentes, numerados a partir de 0.</translation>
    </message>
    <message>
      <source>A stock</source>
      <translation>Um estoque</translation>
    </message>
    <message>
      <source>A stop needs a latitude and a longitude.</source>
      <translation>Uma parada precisa de latitude e longitude.</translation>
    </message>
    <message>
      <source>A stop needs a place. Pick it on the map.</source>
      <translation>Uma parada precisa de um local. Marque-o no mapa.</translation>
    </message>
    <message>
      <source>A street correction is no longer on any street.</source>
      <translation>Uma correção de rua não está mais sobre nenhuma rua.</translation>
    </message>
    <message>
      <source>A sweep takes from 1 to {most} limits, not {count}.</source>
      <translation>Uma varredura aceita de 1 a {most} limites, e não {count}.</translation>
    </message>
    <message>
      <source>A vehicle's capacity, count and costs must be zero or more.</source>
      <translation>A capacidade, a quantidade e os custos de um veículo devem ser zero ou mais.</translation>
    </message>
    <message>
      <source>A workplace needs a name, a latitude and a longitude.</source>
      <translation>Um local de trabalho precisa de nome, latitude e longitude.</translation>
    </message>
    <message>
      <source>A workplace needs a name.</source>
      <translation>Um local de trabalho precisa de um nome.</translation>
    </message>
    <message>
      <source>A workplace needs a place. Pick it on the map.</source>
      <translation>Um local de trabalho precisa de uma localização. Marque-a no mapa.</translation>
    </message>
    <message>
      <source>Aboard</source>
      <translation>A bordo</translation>
    </message>
    <message>
      <source>About gisroute</source>
      <translation>Sobre o gisroute</translation>
    </message>
    <message>
      <source>About the same</source>
      <translation>Ficam quase iguais</translation>
    </message>
    <message>
      <source>Above 0, the search pays for comfort with km.</source>
      <translation>Acima de 0, a busca aceita mais km em troca de conforto.</translation>
    </message>
    <message>
      <source>Accept</source>
      <translation>Aceitar</translation>
    </message>
    <message>
      <source>Accept this one</source>
      <translation>Aceitar este</translation>
    </message>
    <message>
      <source>Activate</source>
      <translation>Ativar</translation>
    </message>
    <message>
      <source>Activate employees</source>
      <translation>Ativar funcionários</translation>
    </message>
    <message>
      <source>Activate them to plan their trips.</source>
      <translation>Ative a pessoa para planejar as suas viagens.</translation>
    </message>
    <message>
      <source>Active</source>
      <translation>Ativo</translation>
    </message>
    <message>
      <source>Active or not</source>
      <translation>Ativar ou desativar</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Adicionar</translation>
    </message>
    <message>
      <source>Add a link of {length}</source>
      <translation>Adicionar uma ligação de {length}</translation>
    </message>
    <message>
      <source>Add a missing link</source>
      <translation>Adicionar uma ligação que falta</translation>
    </message>
    <message>
      <source>Add a stop here</source>
      <translation>Adicionar uma parada aqui</translation>
    </message>
    <message>
      <source>Add a vehicle to the fleet, or keep fewer spare seats.</source>
      <translation>Adicione um veículo à frota ou mantenha menos lugares de reserva.</translation>
    </message>
    <message>
      <source>Add a workplace</source>
      <translation>Adicionar um local de trabalho</translation>
    </message>
    <message>
      <source>Add a workplace before drawing a route.</source>
      <translation>Adicione um local de trabalho antes de desenhar uma rota.</translation>
    </message>
    <message>
      <source>Add an employee…</source>
      <translation>Adicionar um funcionário…</translation>
    </message>
    <message>
      <source>Add company</source>
      <translation>Adicionar empresa</translation>
    </message>
    <message>
      <source>Add contract</source>
      <translation>Adicionar contrato</translation>
    </message>
    <message>
      <source>Add employee</source>
      <translation>Adicionar funcionário</translation>
    </message>
    <message>
      <source>Add sites</source>
      <translation>Adicionar terrenos</translation>
    </message>
    <message>
      <source>Add stop</source>
      <translation>Adicionar parada</translation>
    </message>
    <message>
      <source>Add stops</source>
      <translation>Adicionar paradas</translation>
    </message>
    <message>
      <source>Add the workplace, or give them another.</source>
      <translation>Adicione o local de trabalho ou informe outro.</translation>
    </message>
    <message>
      <source>Add vehicle type</source>
      <translation>Adicionar tipo de veículo</translation>
    </message>
    <message>
      <source>Add workplace</source>
      <translation>Adicionar local de trabalho</translation>
    </message>
    <message>
      <source>Add yard site</source>
      <translation>Adicionar terreno para garagem</translation>
    </message>
    <message>
      <source>Add {count} yard sites</source>
      <translation>Adicionar {count} terrenos para garagem</translation>
    </message>
    <message>
      <source>Address</source>
      <translation>Endereço</translation>
    </message>
    <message>
      <source>Address points are houses whose places are known, such as the city's register. With them, homes are placed by number and not only by street. Rows with a problem are left out.</source>
      <translation>Pontos de endereço são casas de localização conhecida, como as do cadastro da prefeitura. Com eles, as residências são localizadas pelo número, e não só pela rua. As linhas com problema são ignoradas.</translation>
    </message>
    <message>
      <source>Addresses</source>
      <translation>Endereços</translation>
    </message>
    <message>
      <source>Addresses kept for your review: {count}.</source>
      <translation>Endereços guardados para a sua revisão: {count}.</translation>
    </message>
    <message>
      <source>Addresses to review: {count}.</source>
      <translation>Endereços a revisar: {count}.</translation>
    </message>
    <message>
      <source>Advised</source>
      <translation>Sugerida</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Depois</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Tudo</translation>
    </message>
    <message>
      <source>All files (*)</source>
      <translation>Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>All is guessed; `gisroute map inspect` shows the guesses.</source>
      <translation>Tudo é deduzido; `gisroute map inspect` mostra as deduções.</translation>
    </message>
    <message>
      <source>All of this lies in other districts, and a stop cannot be in two. Delete them first.</source>
      <translation>Toda esta área fica em outros bairros, e uma parada não pode estar em dois. Exclua-os primeiro.</translation>
    </message>
    <message>
      <source>All rules hold</source>
      <translation>Regras cumpridas</translation>
    </message>
    <message>
      <source>All shifts</source>
      <translation>Todos os turnos</translation>
    </message>
    <message>
      <source>Allow a longer ride.</source>
      <translation>Permita uma viagem mais longa.</translation>
    </message>
    <message>
      <source>Allow a longer walk, correct the streets or offer vouchers.</source>
      <translation>Permita uma caminhada maior, corrija as ruas ou ofereça vale-transporte.</translation>
    </message>
    <message>
      <source>Allow a ride of {ride}.</source>
      <translation>Permita uma viagem de {ride}.</translation>
    </message>
    <message>
      <source>Allow a turn</source>
      <translation>Permitir uma conversão</translation>
    </message>
    <message>
      <source>Allow them a walk of {walk}, or correct the streets.</source>
      <translation>Permita-lhe uma caminhada de {walk} ou corrija as ruas.</translation>
    </message>
    <message>
      <source>Allow turning round</source>
      <translation>Permitir retorno</translation>
    </message>
    <message>
      <source>Along the streets, between home and stop.</source>
      <translation>Pelas ruas, entre a residência e a parada.</translation>
    </message>
    <message>
      <source>An address point needs a street, a house number, a latitude and a longitude.</source>
      <translation>Um ponto de endereço precisa de rua, número, latitude e longitude.</translation>
    </message>
    <message>
      <source>An employee needs an id.</source>
      <translation>Um funcionário precisa de uma matrícula.</translation>
    </message>
    <message>
      <source>An offer is repeated, or is for a product that is not listed.</source>
      <translation>Uma oferta está repetida ou é de um produto que não está listado.</translation>
    </message>
    <message>
      <source>Approximate home</source>
      <translation>Residência aproximada</translation>
    </message>
    <message>
      <source>Approximate homes too</source>
      <translation>Incluir as residências aproximadas</translation>
    </message>
    <message>
      <source>Approximate: placed by its street alone</source>
      <translation>Aproximada: localizada só pela rua</translation>
    </message>
    <message>
      <source>Approximate: placed by its street alone.</source>
      <translation>Aproximada: localizada só pela rua.</translation>
    </message>
    <message>
      <source>As everyone</source>
      <translation>Como todos</translation>
    </message>
    <message>
      <source>As many as needed</source>
      <translation>Quantos forem necessários</translation>
    </message>
    <message>
      <source>As the system</source>
      <translation>Igual ao sistema</translation>
    </message>
    <message>
      <source>Asking the server</source>
      <translation>Consultando o servidor</translation>
    </message>
    <message>
      <source>At workplaces</source>
      <translation>Nos locais de trabalho</translation>
    </message>
    <message>
      <source>Available</source>
      <translation>Disponíveis</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Voltar</translation>
    </message>
    <message>
      <source>Back home</source>
      <translation>Volta para casa</translation>
    </message>
    <message>
      <source>Background tiles</source>
      <translation>Mapa de fundo</translation>
    </message>
    <message>
      <source>Ban a turn</source>
      <translation>Proibir uma conversão</translation>
    </message>
    <message>
      <source>Bar walking across a street</source>
      <translation>Proibir atravessar uma rua</translation>
    </message>
    <message>
      <source>Bar walking along a street</source>
      <translation>Proibir caminhar por uma rua</translation>
    </message>
    <message>
      <source>Bear left onto</source>
      <translation>Mantenha a esquerda em</translation>
    </message>
    <message>
      <source>Bear right onto</source>
      <translation>Mantenha a direita em</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Antes</translation>
    </message>
    <message>
      <source>Before optimising</source>
      <translation>Antes de otimizar</translation>
    </message>
    <message>
      <source>Best lines for this employee</source>
      <translation>Melhores linhas para este funcionário</translation>
    </message>
    <message>
      <source>Better off</source>
      <translation>Melhoram</translation>
    </message>
    <message>
      <source>Both ways</source>
      <translation>Ida e volta</translation>
    </message>
    <message>
      <source>Box</source>
      <translation>Retângulo</translation>
    </message>
    <message>
      <source>Bridge</source>
      <translation>Ponte</translation>
    </message>
    <message>
      <source>Broken</source>
      <translation>Violação</translation>
    </message>
    <message>
      <source>Broken rules</source>
      <translation>Regras violadas</translation>
    </message>
    <message>
      <source>Broken rules: {broken}. Warnings: {warnings}.</source>
      <translation>Regras violadas: {broken}. Avisos: {warnings}.</translation>
    </message>
    <message>
      <source>Browse…</source>
      <translation>Procurar…</translation>
    </message>
    <message>
      <source>Building the network</source>
      <translation>Montando a malha viária</translation>
    </message>
    <message>
      <source>Bus lines (*.gpx *.kml *.kmz *.geojson *.json *.zip *.shp *.gpkg);;All files (*)</source>
      <translation>Linhas de ônibus (*.gpx *.kml *.kmz *.geojson *.json *.zip *.shp *.gpkg);;Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>Bus stops (*.zip *.pbf *.osm *.shp *.gpkg *.geojson *.json *.kml *.kmz *.gpx *.tab *.mif *.csv *.txt *.xlsx);;All files (*)</source>
      <translation>Paradas de ônibus (*.zip *.pbf *.osm *.shp *.gpkg *.geojson *.json *.kml *.kmz *.gpx *.tab *.mif *.csv *.txt *.xlsx);;Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>Bus yards</source>
      <translation>Garagens de ônibus</translation>
    </message>
    <message>
      <source>Bus-only streets and turns</source>
      <translation>Vias e conversões exclusivas de ônibus</translation>
    </message>
    <message>
      <source>Buses</source>
      <translation>Ônibus</translation>
    </message>
    <message>
      <source>Buses can turn round at dead ends</source>
      <translation>Os ônibus podem retornar em ruas sem saída</translation>
    </message>
    <message>
      <source>Buses in each shift</source>
      <translation>Ônibus em cada turno</translation>
    </message>
    <message>
      <source>By clicks joined with shortest paths, or street by street.</source>
      <translation>Com cliques ligados pelos caminhos mais curtos, ou rua por rua.</translation>
    </message>
    <message>
      <source>By default, after its street</source>
      <translation>Por padrão, o da sua rua</translation>
    </message>
    <message>
      <source>CO2 (kg)</source>
      <translation>CO2 (kg)</translation>
    </message>
    <message>
      <source>CO₂ (kg)</source>
      <translation>CO₂ (kg)</translation>
    </message>
    <message>
      <source>CO₂ a day (kg)</source>
      <translation>CO₂ por dia (kg)</translation>
    </message>
    <message>
      <source>Call at fewer workplaces, or widen the margin.</source>
      <translation>Atenda menos locais de trabalho ou amplie a margem.</translation>
    </message>
    <message>
      <source>Call at the stop earlier</source>
      <translation>Passar mais cedo na parada</translation>
    </message>
    <message>
      <source>Call at the stop later</source>
      <translation>Passar mais tarde na parada</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>Cancelado.</translation>
    </message>
    <message>
      <source>Carry on with a project file from this computer.</source>
      <translation>Continue um projeto salvo neste computador.</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>Variação</translation>
    </message>
    <message>
      <source>Change rules</source>
      <translation>Alterar regras</translation>
    </message>
    <message>
      <source>Changed</source>
      <translation>Alterado em</translation>
    </message>
    <message>
      <source>Charter buses</source>
      <translation>Ônibus fretados</translation>
    </message>
    <message>
      <source>Charter buses may use them</source>
      <translation>Os fretados podem usá-las</translation>
    </message>
    <message>
      <source>Check the home's place, add a missing link or use a larger map.</source>
      <translation>Verifique a localização da residência, adicione uma ligação que falte ou use um mapa maior.</translation>
    </message>
    <message>
      <source>Check the pin, and click to move it.</source>
      <translation>Confira o marcador e clique para movê-lo.</translation>
    </message>
    <message>
      <source>Check the plan</source>
      <translation>Verificar o plano</translation>
    </message>
    <message>
      <source>Checking the map</source>
      <translation>Verificando o mapa</translation>
    </message>
    <message>
      <source>Checking the map…</source>
      <translation>Verificando o mapa…</translation>
    </message>
    <message>
      <source>Checking the plan…</source>
      <translation>Verificando o plano…</translation>
    </message>
    <message>
      <source>Choose</source>
      <translation>Escolher</translation>
    </message>
    <message>
      <source>Choose HR's list as it is, or go on and import it later. Addresses never leave this computer.</source>
      <translation>Escolha a lista do RH do jeito que está, ou avance e importe-a depois. Os endereços nunca saem deste computador.</translation>
    </message>
    <message>
      <source>Choose a CSV, Excel or OpenDocument file as it is. You will see its columns, and can say what each holds.</source>
      <translation>Escolha um arquivo CSV, Excel ou OpenDocument, do jeito que está. Você verá as colunas e poderá dizer o que cada uma contém.</translation>
    </message>
    <message>
      <source>Choose a GTFS feed or a layer of bus stops</source>
      <translation>Escolha um feed GTFS ou uma camada de paradas de ônibus</translation>
    </message>
    <message>
      <source>Choose a later day, or tick the lines to release.</source>
      <translation>Escolha uma data posterior ou marque as linhas a liberar.</translation>
    </message>
    <message>
      <source>Choose a layer of districts</source>
      <translation>Escolha uma camada de bairros</translation>
    </message>
    <message>
      <source>Choose a list</source>
      <translation>Escolha uma lista</translation>
    </message>
    <message>
      <source>Choose a list or a layer of sites</source>
      <translation>Escolha uma lista ou uma camada de terrenos</translation>
    </message>
    <message>
      <source>Choose a route to see its advised speeds.</source>
      <translation>Escolha uma rota para ver as velocidades sugeridas.</translation>
    </message>
    <message>
      <source>Choose a street map</source>
      <translation>Escolha um mapa de ruas</translation>
    </message>
    <message>
      <source>Choose a street map that covers the homes and the workplace.</source>
      <translation>Escolha um mapa de ruas que abranja as residências e o local de trabalho.</translation>
    </message>
    <message>
      <source>Choose among the suggestions in the address review.</source>
      <translation>Escolha entre as sugestões na revisão de endereços.</translation>
    </message>
    <message>
      <source>Choose file…</source>
      <translation>Escolher arquivo…</translation>
    </message>
    <message>
      <source>Choose one of these places.</source>
      <translation>Escolha um destes lugares.</translation>
    </message>
    <message>
      <source>Choose one to see it and its fix.</source>
      <translation>Escolha uma para vê-la com a sua correção.</translation>
    </message>
    <message>
      <source>Choose the one-way arrows</source>
      <translation>Escolha as setas de mão única</translation>
    </message>
    <message>
      <source>Choose the yards again, or allow more empty running.</source>
      <translation>Escolha as garagens de novo ou permita mais quilometragem ociosa.</translation>
    </message>
    <message>
      <source>Choose today's lines</source>
      <translation>Escolha as linhas atuais</translation>
    </message>
    <message>
      <source>Choose two different shifts.</source>
      <translation>Escolha dois turnos diferentes.</translation>
    </message>
    <message>
      <source>Choose yards</source>
      <translation>Escolher garagens</translation>
    </message>
    <message>
      <source>Choose yards…</source>
      <translation>Escolher garagens…</translation>
    </message>
    <message>
      <source>Chooses stops, lines and vehicles for all staff. Whatever you locked stays.</source>
      <translation>Escolhe paradas, linhas e veículos para todos os funcionários. O que você travou permanece.</translation>
    </message>
    <message>
      <source>Chooses the sites that keep the buses farthest from the employees' homes.</source>
      <translation>Escolhe os terrenos que mantêm os ônibus mais longe das residências dos funcionários.</translation>
    </message>
    <message>
      <source>Choose…</source>
      <translation>Escolher…</translation>
    </message>
    <message>
      <source>Choosing the yards…</source>
      <translation>Escolhendo as garagens…</translation>
    </message>
    <message>
      <source>City bus stop</source>
      <translation>Parada municipal</translation>
    </message>
    <message>
      <source>City bus stops</source>
      <translation>Paradas municipais</translation>
    </message>
    <message>
      <source>City stop {stop} is no longer beside a street.</source>
      <translation>A parada municipal {stop} não fica mais junto a uma rua.</translation>
    </message>
    <message>
      <source>Clear all locks and via points</source>
      <translation>Limpar todas as travas e pontos de passagem</translation>
    </message>
    <message>
      <source>Clear locks</source>
      <translation>Limpar travas</translation>
    </message>
    <message>
      <source>Click a line, a stop or a home to see it here. Right-click it for all that you can do.</source>
      <translation>Clique em uma linha, parada ou residência para vê-la aqui. Com o botão direito, veja tudo o que pode fazer.</translation>
    </message>
    <message>
      <source>Click a street near the end that traffic drives towards.</source>
      <translation>Clique em uma rua, perto da ponta para onde o tráfego segue.</translation>
    </message>
    <message>
      <source>Click a street near the end where a bus can turn round.</source>
      <translation>Clique em uma rua, perto da ponta em que um ônibus pode retornar.</translation>
    </message>
    <message>
      <source>Click a street that buses may drive both ways.</source>
      <translation>Clique em uma rua em que os ônibus podem circular nos dois sentidos.</translation>
    </message>
    <message>
      <source>Click a street that buses may not use.</source>
      <translation>Clique em uma rua que os ônibus não podem usar.</translation>
    </message>
    <message>
      <source>Click a street that nobody should cross on foot.</source>
      <translation>Clique em uma rua que ninguém deve atravessar a pé.</translation>
    </message>
    <message>
      <source>Click a street that nobody should walk along.</source>
      <translation>Clique em uma rua pela qual ninguém deve caminhar.</translation>
    </message>
    <message>
      <source>Click a street where buses may not stop.</source>
      <translation>Clique em uma rua em que os ônibus não podem parar.</translation>
    </message>
    <message>
      <source>Click along the link, then double-click the street where it ends.</source>
      <translation>Clique ao longo da ligação e dê um clique duplo na rua em que ela termina.</translation>
    </message>
    <message>
      <source>Click along the streets to draw the route.</source>
      <translation>Clique ao longo das ruas para desenhar a rota.</translation>
    </message>
    <message>
      <source>Click beside a street to make a stop on that side. Select a line first to add it to a route.</source>
      <translation>Clique junto a uma rua para criar uma parada desse lado. Para incluí-la em uma rota, selecione antes uma linha.</translation>
    </message>
    <message>
      <source>Click beside the street, on the side of the stop.</source>
      <translation>Clique junto à rua, do lado da parada.</translation>
    </message>
    <message>
      <source>Click each place where a bus yard could be. Esc finishes.</source>
      <translation>Clique em cada local onde poderia haver uma garagem. Esc conclui.</translation>
    </message>
    <message>
      <source>Click its gate on the map, or type its address. More workplaces can be added later.</source>
      <translation>Clique na portaria, no mapa, ou digite o endereço. Outros locais de trabalho podem ser adicionados depois.</translation>
    </message>
    <message>
      <source>Click the corners of a district. What falls in another district is cut off.</source>
      <translation>Clique nos vértices de um bairro. O que cair em outro bairro é recortado.</translation>
    </message>
    <message>
      <source>Click the entrance of the workplace.</source>
      <translation>Clique na entrada do local de trabalho.</translation>
    </message>
    <message>
      <source>Click the home.</source>
      <translation>Clique na residência.</translation>
    </message>
    <message>
      <source>Click the line that should take this stop and its riders.</source>
      <translation>Clique na linha que deve receber esta parada e os seus passageiros.</translation>
    </message>
    <message>
      <source>Click the line, or the stop, that these {count} employees should use.</source>
      <translation>Clique na linha, ou na parada, que estes {count} funcionários devem usar.</translation>
    </message>
    <message>
      <source>Click the line, or the stop, that this employee should use.</source>
      <translation>Clique na linha, ou na parada, que este funcionário deve usar.</translation>
    </message>
    <message>
      <source>Click the next corner. Backspace goes back; Enter or a double click finishes.</source>
      <translation>Clique no próximo vértice. Backspace volta; Enter ou um clique duplo conclui.</translation>
    </message>
    <message>
      <source>Click the next street, among the green ones. Backspace goes back; Enter finishes.</source>
      <translation>Clique na próxima rua, entre as verdes. Backspace volta; Enter conclui.</translation>
    </message>
    <message>
      <source>Click the places where a bus yard could be</source>
      <translation>Clique nos locais onde poderia haver uma garagem</translation>
    </message>
    <message>
      <source>Click the route where that stretch ends.</source>
      <translation>Clique na rota, onde esse trecho termina.</translation>
    </message>
    <message>
      <source>Click the route where the stretch to erase begins.</source>
      <translation>Clique na rota, onde começa o trecho a apagar.</translation>
    </message>
    <message>
      <source>Click the street that the bus comes from, just before the junction.</source>
      <translation>Clique na rua de onde o ônibus vem, logo antes do cruzamento.</translation>
    </message>
    <message>
      <source>Click the street where the missing link begins.</source>
      <translation>Clique na rua em que começa a ligação que falta.</translation>
    </message>
    <message>
      <source>Click the workplace's gate.</source>
      <translation>Clique na portaria do local de trabalho.</translation>
    </message>
    <message>
      <source>Click to select; Ctrl+click to add. Drag what is selected, or drag the map to pan.</source>
      <translation>Clique para selecionar; Ctrl+clique para acrescentar. Arraste a seleção, ou arraste o mapa para movê-lo.</translation>
    </message>
    <message>
      <source>Click where the bus should pass next. Backspace goes back; Enter or a double click finishes.</source>
      <translation>Clique onde o ônibus deve passar em seguida. Backspace volta; Enter ou um clique duplo conclui.</translation>
    </message>
    <message>
      <source>Click where the home is. Space skips.</source>
      <translation>Clique onde fica a residência. Espaço pula.</translation>
    </message>
    <message>
      <source>Click where the route starts. It is continued to the workplace for you.</source>
      <translation>Clique onde a rota começa. Ela é completada até o local de trabalho para você.</translation>
    </message>
    <message>
      <source>Click where they always get on and off.</source>
      <translation>Clique onde a pessoa sempre embarca e desembarca.</translation>
    </message>
    <message>
      <source>Click where {name} lives.</source>
      <translation>Clique onde {name} mora.</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Fechar</translation>
    </message>
    <message>
      <source>Close a street</source>
      <translation>Fechar uma rua</translation>
    </message>
    <message>
      <source>Close gisroute and open it again to change the language. Your work is saved.</source>
      <translation>Feche o gisroute e abra-o de novo para mudar o idioma. O seu trabalho está salvo.</translation>
    </message>
    <message>
      <source>Close project</source>
      <translation>Fechar projeto</translation>
    </message>
    <message>
      <source>Closed to buses</source>
      <translation>Fechada para ônibus</translation>
    </message>
    <message>
      <source>Coach</source>
      <translation>Ônibus</translation>
    </message>
    <message>
      <source>Coast Coaches</source>
      <translation>Viação Litoral</translation>
    </message>
    <message>
      <source>Colour</source>
      <translation>Cor</translation>
    </message>
    <message>
      <source>Column "{column}" is empty. Give each person an id.</source>
      <translation>A coluna "{column}" está vazia. Dê uma matrícula a cada pessoa.</translation>
    </message>
    <message>
      <source>Column "{column}" is empty. Give the number of seats.</source>
      <translation>A coluna "{column}" está vazia. Informe o número de lugares.</translation>
    </message>
    <message>
      <source>Column "{column}" names shifts without their hours. Add columns "start" and "end".</source>
      <translation>A coluna "{column}" traz turnos sem os seus horários. Acrescente as colunas "entrada" e "saída".</translation>
    </message>
    <message>
      <source>Column {number}</source>
      <translation>Coluna {number}</translation>
    </message>
    <message>
      <source>Columns {first} and {second} both seem to hold "{header}". Check that the right one is used.</source>
      <translation>As colunas {first} e {second} parecem conter ambas "{header}". Verifique se a coluna certa está em uso.</translation>
    </message>
    <message>
      <source>Comfort against cost</source>
      <translation>Conforto × custo</translation>
    </message>
    <message>
      <source>Comfort against cost…</source>
      <translation>Conforto × custo…</translation>
    </message>
    <message>
      <source>Companies</source>
      <translation>Empresas</translation>
    </message>
    <message>
      <source>Companies and contracts</source>
      <translation>Empresas e contratos</translation>
    </message>
    <message>
      <source>Company</source>
      <translation>Empresa</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Comparar</translation>
    </message>
    <message>
      <source>Compare scenarios</source>
      <translation>Comparar cenários</translation>
    </message>
    <message>
      <source>Compared with</source>
      <translation>Comparar com</translation>
    </message>
    <message>
      <source>Comparison of scenarios</source>
      <translation>Comparação de cenários</translation>
    </message>
    <message>
      <source>Compiling for this computer, the first time only…</source>
      <translation>Compilando para este computador, só na primeira vez…</translation>
    </message>
    <message>
      <source>Compiling for this computer. It takes a minute or two, the first time only.</source>
      <translation>Compilando para este computador. Leva um ou dois minutos, só na primeira vez.</translation>
    </message>
    <message>
      <source>Contact</source>
      <translation>Contato</translation>
    </message>
    <message>
      <source>Contract</source>
      <translation>Contrato</translation>
    </message>
    <message>
      <source>Contracted km</source>
      <translation>Km contratados</translation>
    </message>
    <message>
      <source>Contracted km a day</source>
      <translation>Km contratados por dia</translation>
    </message>
    <message>
      <source>Contracts</source>
      <translation>Contratos</translation>
    </message>
    <message>
      <source>Contracts that end by</source>
      <translation>Contratos que vencem até</translation>
    </message>
    <message>
      <source>Coordinate system</source>
      <translation>Sistema de coordenadas</translation>
    </message>
    <message>
      <source>Copy</source>
      <translation>Copiar</translation>
    </message>
    <message>
      <source>Copy of {name}</source>
      <translation>Cópia de {name}</translation>
    </message>
    <message>
      <source>Copy scenario</source>
      <translation>Copiar cenário</translation>
    </message>
    <message>
      <source>Copy this scenario</source>
      <translation>Copiar este cenário</translation>
    </message>
    <message>
      <source>Correct a street</source>
      <translation>Corrigir uma rua</translation>
    </message>
    <message>
      <source>Correct street</source>
      <translation>Corrigir rua</translation>
    </message>
    <message>
      <source>Correct the address, or place the home on the map.</source>
      <translation>Corrija o endereço ou marque a residência no mapa.</translation>
    </message>
    <message>
      <source>Correct their record, or the list.</source>
      <translation>Corrija o cadastro ou a lista.</translation>
    </message>
    <message>
      <source>Correction</source>
      <translation>Correção</translation>
    </message>
    <message>
      <source>Corrections</source>
      <translation>Correções</translation>
    </message>
    <message>
      <source>Corrections added: {count}.</source>
      <translation>Correções adicionadas: {count}.</translation>
    </message>
    <message>
      <source>Cost a day</source>
      <translation>Custo por dia</translation>
    </message>
    <message>
      <source>Cost a year</source>
      <translation>Custo por ano</translation>
    </message>
    <message>
      <source>Cost a year: {cost}</source>
      <translation>Custo por ano: {cost}</translation>
    </message>
    <message>
      <source>Cost of the best plan</source>
      <translation>Custo do melhor plano</translation>
    </message>
    <message>
      <source>Cost per km</source>
      <translation>Custo por km</translation>
    </message>
    <message>
      <source>Cost: {cost}</source>
      <translation>Custo: {cost}</translation>
    </message>
    <message>
      <source>Covers</source>
      <translation>Abrange</translation>
    </message>
    <message>
      <source>Create scenario</source>
      <translation>Criar cenário</translation>
    </message>
    <message>
      <source>Create stop</source>
      <translation>Criar parada</translation>
    </message>
    <message>
      <source>Create the project</source>
      <translation>Criar o projeto</translation>
    </message>
    <message>
      <source>Created</source>
      <translation>Criado em</translation>
    </message>
    <message>
      <source>Creating {file}…</source>
      <translation>Criando {file}…</translation>
    </message>
    <message>
      <source>Credit</source>
      <translation>Crédito</translation>
    </message>
    <message>
      <source>Credit on the map</source>
      <translation>Crédito no mapa</translation>
    </message>
    <message>
      <source>Crossings with no shared point</source>
      <translation>Interseções sem ponto em comum</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>Escuro</translation>
    </message>
    <message>
      <source>Deactivate</source>
      <translation>Desativar</translation>
    </message>
    <message>
      <source>Deactivate employees</source>
      <translation>Desativar funcionários</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>Excluir</translation>
    </message>
    <message>
      <source>Delete company</source>
      <translation>Excluir empresa</translation>
    </message>
    <message>
      <source>Delete contract</source>
      <translation>Excluir contrato</translation>
    </message>
    <message>
      <source>Delete district</source>
      <translation>Excluir bairro</translation>
    </message>
    <message>
      <source>Delete employee</source>
      <translation>Excluir funcionário</translation>
    </message>
    <message>
      <source>Delete employees</source>
      <translation>Excluir funcionários</translation>
    </message>
    <message>
      <source>Delete line</source>
      <translation>Excluir linha</translation>
    </message>
    <message>
      <source>Delete lines</source>
      <translation>Excluir linhas</translation>
    </message>
    <message>
      <source>Delete one of them and draw it again, or move the stop.</source>
      <translation>Exclua um deles e desenhe-o de novo, ou mova a parada.</translation>
    </message>
    <message>
      <source>Delete scenario</source>
      <translation>Excluir cenário</translation>
    </message>
    <message>
      <source>Delete stop</source>
      <translation>Excluir parada</translation>
    </message>
    <message>
      <source>Delete stops</source>
      <translation>Excluir paradas</translation>
    </message>
    <message>
      <source>Delete vehicle type</source>
      <translation>Excluir tipo de veículo</translation>
    </message>
    <message>
      <source>Delete workplace</source>
      <translation>Excluir local de trabalho</translation>
    </message>
    <message>
      <source>Delete yard site</source>
      <translation>Excluir terreno para garagem</translation>
    </message>
    <message>
      <source>Delete {count} districts</source>
      <translation>Excluir {count} bairros</translation>
    </message>
    <message>
      <source>Delete {count} employees</source>
      <translation>Excluir {count} funcionários</translation>
    </message>
    <message>
      <source>Delete {count} lines</source>
      <translation>Excluir {count} linhas</translation>
    </message>
    <message>
      <source>Delete {count} stops</source>
      <translation>Excluir {count} paradas</translation>
    </message>
    <message>
      <source>Delete {count} workplaces</source>
      <translation>Excluir {count} locais de trabalho</translation>
    </message>
    <message>
      <source>Delete {count} yard sites</source>
      <translation>Excluir {count} terrenos para garagem</translation>
    </message>
    <message>
      <source>Demands and stocks must be whole numbers, none below zero.</source>
      <translation>Demandas e estoques devem ser números inteiros, nenhum menor que zero.</translation>
    </message>
    <message>
      <source>Demands, prices and stocks must be numbers, none below zero.</source>
      <translation>Demandas, preços e estoques devem ser números, nenhum menor que zero.</translation>
    </message>
    <message>
      <source>Demo</source>
      <translation>Demonstração</translation>
    </message>
    <message>
      <source>Demo: Coquimbo and La Serena</source>
      <translation>Demonstração: Coquimbo e La Serena</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>Descrição</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>Detalhes</translation>
    </message>
    <message>
      <source>Difference</source>
      <translation>Diferença</translation>
    </message>
    <message>
      <source>Direction of traffic</source>
      <translation>Sentido do tráfego</translation>
    </message>
    <message>
      <source>Directions</source>
      <translation>Roteiro</translation>
    </message>
    <message>
      <source>Directions, closures, turns, stops, walks, speeds and missing links.</source>
      <translation>Sentidos, bloqueios, conversões, paradas, caminhadas, velocidades e ligações que faltam.</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>Descartar</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Distância</translation>
    </message>
    <message>
      <source>Distances must be a table of numbers, none below zero.</source>
      <translation>As distâncias devem ser uma tabela de números, nenhum menor que zero.</translation>
    </message>
    <message>
      <source>District</source>
      <translation>Bairro</translation>
    </message>
    <message>
      <source>District {number}</source>
      <translation>Bairro {number}</translation>
    </message>
    <message>
      <source>Districts</source>
      <translation>Bairros</translation>
    </message>
    <message>
      <source>Door stop</source>
      <translation>Parada na porta</translation>
    </message>
    <message>
      <source>Download</source>
      <translation>Baixar</translation>
    </message>
    <message>
      <source>Downloading: {size} MB</source>
      <translation>Baixando: {size} MB</translation>
    </message>
    <message>
      <source>Drag a box over what you want to select. Hold Ctrl to add to the selection.</source>
      <translation>Arraste um retângulo sobre o que deseja selecionar. Segure Ctrl para acrescentar à seleção.</translation>
    </message>
    <message>
      <source>Drag coefficient</source>
      <translation>Coeficiente de arrasto</translation>
    </message>
    <message>
      <source>Drag route</source>
      <translation>Arrastar rota</translation>
    </message>
    <message>
      <source>Drag the home to move it. Right-click for more.</source>
      <translation>Arraste a residência para movê-la. Botão direito para mais opções.</translation>
    </message>
    <message>
      <source>Drag the route through another street, or drag a stop. Right-click for more.</source>
      <translation>Arraste a rota para outra rua, ou arraste uma parada. Botão direito para mais opções.</translation>
    </message>
    <message>
      <source>Draw</source>
      <translation>Desenhar</translation>
    </message>
    <message>
      <source>Draw a district on the map</source>
      <translation>Desenhar um bairro no mapa</translation>
    </message>
    <message>
      <source>Draw a route</source>
      <translation>Desenhar uma rota</translation>
    </message>
    <message>
      <source>Draw around what you want to select. Hold Ctrl to add to the selection.</source>
      <translation>Contorne o que deseja selecionar. Segure Ctrl para acrescentar à seleção.</translation>
    </message>
    <message>
      <source>Draw district</source>
      <translation>Desenhar bairro</translation>
    </message>
    <message>
      <source>Draw route</source>
      <translation>Desenhar rota</translation>
    </message>
    <message>
      <source>Drawing the map…</source>
      <translation>Desenhando o mapa…</translation>
    </message>
    <message>
      <source>Drawing the routes</source>
      <translation>Traçando as rotas</translation>
    </message>
    <message>
      <source>Driven in a day, from first stop to last: {litres} litres of fuel, {co2} kg of CO₂</source>
      <translation>Rodados em um dia, da primeira à última parada: {litres} litros de combustível, {co2} kg de CO₂</translation>
    </message>
    <message>
      <source>Duration</source>
      <translation>Duração</translation>
    </message>
    <message>
      <source>EDGE_WEIGHT_SECTION needs {count} numbers but has {found}. Check that the file is whole.</source>
      <translation>EDGE_WEIGHT_SECTION precisa de {count} números, mas tem {found}. Verifique se o arquivo está completo.</translation>
    </message>
    <message>
      <source>Each offer needs a market, a product, a price and a stock.</source>
      <translation>Cada oferta precisa de mercado, produto, preço e estoque.</translation>
    </message>
    <message>
      <source>Each route's litres, CO₂ and advised speeds</source>
      <translation>Os litros, o CO₂ e as velocidades sugeridas de cada rota</translation>
    </message>
    <message>
      <source>Each row is a type of vehicle: its name, seats, number available and costs. The list replaces the fleet, but for types that lines still use. Rows with a problem are left out.</source>
      <translation>Cada linha é um tipo de veículo: nome, lugares, quantidade disponível e custos. A lista substitui a frota, exceto os tipos ainda em uso. As linhas com problema são ignoradas.</translation>
    </message>
    <message>
      <source>Each row needs a name, a latitude and a longitude. Rows with a problem are left out.</source>
      <translation>Cada linha precisa de nome, latitude e longitude. As linhas com problema são ignoradas.</translation>
    </message>
    <message>
      <source>Each vehicle needs a market of its own. Vehicles: {vehicles}; markets: {markets}.</source>
      <translation>Cada veículo precisa de um mercado só seu. Veículos: {vehicles}; mercados: {markets}.</translation>
    </message>
    <message>
      <source>Earliest arrival before the shift (min)</source>
      <translation>Antecedência máxima da chegada (min)</translation>
    </message>
    <message>
      <source>Edit</source>
      <translation>Editar</translation>
    </message>
    <message>
      <source>Edit company</source>
      <translation>Editar empresa</translation>
    </message>
    <message>
      <source>Edit contract</source>
      <translation>Editar contrato</translation>
    </message>
    <message>
      <source>Edit employee</source>
      <translation>Editar funcionário</translation>
    </message>
    <message>
      <source>Edit fleet</source>
      <translation>Editar frota</translation>
    </message>
    <message>
      <source>Edit fuel prices and vehicles</source>
      <translation>Editar preços de combustível e veículos</translation>
    </message>
    <message>
      <source>Edit line</source>
      <translation>Editar linha</translation>
    </message>
    <message>
      <source>Edit scenario</source>
      <translation>Editar cenário</translation>
    </message>
    <message>
      <source>Edit vehicle type</source>
      <translation>Editar tipo de veículo</translation>
    </message>
    <message>
      <source>Edit workplace</source>
      <translation>Editar local de trabalho</translation>
    </message>
    <message>
      <source>Edit…</source>
      <translation>Editar…</translation>
    </message>
    <message>
      <source>Employee</source>
      <translation>Funcionário</translation>
    </message>
    <message>
      <source>Employee {number}</source>
      <translation>Funcionário {number}</translation>
    </message>
    <message>
      <source>Employees</source>
      <translation>Funcionários</translation>
    </message>
    <message>
      <source>Employees without a route</source>
      <translation>Funcionários sem rota</translation>
    </message>
    <message>
      <source>Employees, street corrections, stops and routes are kept, and move onto the new streets. You are told of whatever no longer fits, and can undo it all.</source>
      <translation>Funcionários, correções de ruas, paradas e rotas são mantidos e passam para as novas ruas. Você é avisado do que deixar de se ajustar e pode desfazer tudo.</translation>
    </message>
    <message>
      <source>Employees: {all}, of whom {placed} are on the map.</source>
      <translation>Funcionários: {all}, dos quais {placed} estão no mapa.</translation>
    </message>
    <message>
      <source>Empty km</source>
      <translation>Km ociosos</translation>
    </message>
    <message>
      <source>Empty running</source>
      <translation>Quilometragem ociosa</translation>
    </message>
    <message>
      <source>Empty weight (kg)</source>
      <translation>Peso vazio (kg)</translation>
    </message>
    <message>
      <source>Ends</source>
      <translation>Término</translation>
    </message>
    <message>
      <source>Ends {gap} short of another street.</source>
      <translation>Termina a {gap} de outra rua.</translation>
    </message>
    <message>
      <source>Engine size (litres)</source>
      <translation>Cilindrada (litros)</translation>
    </message>
    <message>
      <source>Enter the roundabout</source>
      <translation>Entre na rotatória</translation>
    </message>
    <message>
      <source>Erase and redraw a stretch</source>
      <translation>Apagar e redesenhar um trecho</translation>
    </message>
    <message>
      <source>Estimated cost a year</source>
      <translation>Custo anual estimado</translation>
    </message>
    <message>
      <source>Even at the highest speed, no vehicle can serve stop {stop} and be back before the depot closes.</source>
      <translation>Mesmo na velocidade máxima, nenhum veículo atende a parada {stop} e volta antes de o depósito fechar.</translation>
    </message>
    <message>
      <source>Even at the highest speed, no vehicle reaches stop {stop} before its time window closes.</source>
      <translation>Mesmo na velocidade máxima, nenhum veículo chega à parada {stop} antes de a janela de tempo fechar.</translation>
    </message>
    <message>
      <source>Every address is placed.</source>
      <translation>Todos os endereços foram localizados.</translation>
    </message>
    <message>
      <source>Every anchored stop must be in the starting solution.</source>
      <translation>Toda parada ancorada deve estar na solução inicial.</translation>
    </message>
    <message>
      <source>Every change is saved as you make it, in {file}</source>
      <translation>Cada alteração é salva assim que é feita, em {file}</translation>
    </message>
    <message>
      <source>Every line is under a contract that has over 90 days to run. Release or select some first.</source>
      <translation>Todas as linhas estão em contratos com mais de 90 dias de vigência pela frente. Libere ou selecione algumas primeiro.</translation>
    </message>
    <message>
      <source>Every rule holds, and there is nothing to warn of.</source>
      <translation>Todas as regras são cumpridas, e não há avisos.</translation>
    </message>
    <message>
      <source>Every vehicle is in use in this shift. Add one to the fleet.</source>
      <translation>Todos os veículos estão em uso neste turno. Adicione um à frota.</translation>
    </message>
    <message>
      <source>Everyone has a route.</source>
      <translation>Todos têm rota.</translation>
    </message>
    <message>
      <source>Everyone keeps their stops, which are shared out afresh among the selected lines, or else all.</source>
      <translation>Todos mantêm as suas paradas, que são redistribuídas entre as linhas selecionadas ou, sem seleção, entre todas.</translation>
    </message>
    <message>
      <source>Excel workbook</source>
      <translation>Planilha do Excel</translation>
    </message>
    <message>
      <source>Excel workbooks (*.xlsx)</source>
      <translation>Planilhas do Excel (*.xlsx)</translation>
    </message>
    <message>
      <source>Expected a cluster's number, its nodes, then -1.</source>
      <translation>Esperava-se o número de um grupo, os seus nós e então -1.</translation>
    </message>
    <message>
      <source>Expected a market, its number of offers, then a product, a price and a stock for each.</source>
      <translation>Esperava-se um mercado, o seu número de ofertas e, para cada uma, produto, preço e estoque.</translation>
    </message>
    <message>
      <source>Expected {width} numbers but found {found}.</source>
      <translation>Esperavam-se {width} números, mas há {found}.</translation>
    </message>
    <message>
      <source>Export as GraphML…</source>
      <translation>Exportar como GraphML…</translation>
    </message>
    <message>
      <source>Export the list</source>
      <translation>Exportar a lista</translation>
    </message>
    <message>
      <source>Export the plan</source>
      <translation>Exportar o plano</translation>
    </message>
    <message>
      <source>Export the plan…</source>
      <translation>Exportar o plano…</translation>
    </message>
    <message>
      <source>Export the streets</source>
      <translation>Exportar as ruas</translation>
    </message>
    <message>
      <source>Export these rows to a spreadsheet</source>
      <translation>Exportar esta tabela para uma planilha</translation>
    </message>
    <message>
      <source>Exporting the streets…</source>
      <translation>Exportando as ruas…</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>Exportando…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Exportar…</translation>
    </message>
    <message>
      <source>Fewest riders on a bus</source>
      <translation>Mínimo de passageiros por ônibus</translation>
    </message>
    <message>
      <source>Figure</source>
      <translation>Indicador</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Arquivo</translation>
    </message>
    <message>
      <source>Filled numbers are the inbound stops, hollow ones the outbound.</source>
      <translation>Os números em círculo cheio são as paradas da ida; em círculo vazado, as da volta.</translation>
    </message>
    <message>
      <source>Find</source>
      <translation>Buscar</translation>
    </message>
    <message>
      <source>Find a line</source>
      <translation>Buscar linha</translation>
    </message>
    <message>
      <source>Find a street, employee or line</source>
      <translation>Buscar rua, funcionário ou linha</translation>
    </message>
    <message>
      <source>Find and mend islands, one-way traps and near-miss ends</source>
      <translation>Encontrar e corrigir ilhas, armadilhas de mão única e pontas soltas</translation>
    </message>
    <message>
      <source>Find on the map</source>
      <translation>Buscar no mapa</translation>
    </message>
    <message>
      <source>Find runs</source>
      <translation>Buscar viagens</translation>
    </message>
    <message>
      <source>Finding junctions</source>
      <translation>Procurando os cruzamentos</translation>
    </message>
    <message>
      <source>Finding the address…</source>
      <translation>Procurando o endereço…</translation>
    </message>
    <message>
      <source>Finding the stops within each walk</source>
      <translation>Procurando as paradas ao alcance de cada caminhada</translation>
    </message>
    <message>
      <source>Findings</source>
      <translation>Ocorrências</translation>
    </message>
    <message>
      <source>Finds a seat for those who have none.</source>
      <translation>Encontra lugar para quem não tem.</translation>
    </message>
    <message>
      <source>Finish</source>
      <translation>Concluir</translation>
    </message>
    <message>
      <source>Finish each before entering the next</source>
      <translation>Concluir cada um antes de entrar no próximo</translation>
    </message>
    <message>
      <source>First</source>
      <translation>Primeiro</translation>
    </message>
    <message>
      <source>First number on the left</source>
      <translation>Primeiro número à esquerda</translation>
    </message>
    <message>
      <source>First number on the right</source>
      <translation>Primeiro número à direita</translation>
    </message>
    <message>
      <source>First plan</source>
      <translation>Plano inicial</translation>
    </message>
    <message>
      <source>First stop</source>
      <translation>Primeira parada</translation>
    </message>
    <message>
      <source>Fitting {scenario} to the new map</source>
      <translation>Ajustando {scenario} ao novo mapa</translation>
    </message>
    <message>
      <source>Fix the map</source>
      <translation>Corrigir o mapa</translation>
    </message>
    <message>
      <source>Fixed cost</source>
      <translation>Custo fixo</translation>
    </message>
    <message>
      <source>Fixed cost of a trip</source>
      <translation>Custo fixo por viagem</translation>
    </message>
    <message>
      <source>Fixed stop</source>
      <translation>Parada fixa</translation>
    </message>
    <message>
      <source>Fleet</source>
      <translation>Frota</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Pasta</translation>
    </message>
    <message>
      <source>For HR and riders</source>
      <translation>Para o RH e os passageiros</translation>
    </message>
    <message>
      <source>For bidders</source>
      <translation>Para os licitantes</translation>
    </message>
    <message>
      <source>For contract managers</source>
      <translation>Para os gestores de contratos</translation>
    </message>
    <message>
      <source>For drivers</source>
      <translation>Para os motoristas</translation>
    </message>
    <message>
      <source>For everyone</source>
      <translation>Para todos</translation>
    </message>
    <message>
      <source>For one ride on a city bus to a charter stop.</source>
      <translation>De uma passagem de ônibus municipal até a parada do fretado.</translation>
    </message>
    <message>
      <source>For the board</source>
      <translation>Para a diretoria</translation>
    </message>
    <message>
      <source>For the route engineer</source>
      <translation>Para quem planeja as rotas</translation>
    </message>
    <message>
      <source>For the scenario "{name}". Its lines stay as they are until you optimise.</source>
      <translation>Para o cenário "{name}". As linhas ficam como estão até você otimizar.</translation>
    </message>
    <message>
      <source>Forbid stops</source>
      <translation>Proibir paradas</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Formato</translation>
    </message>
    <message>
      <source>Found from the address</source>
      <translation>Obtida pelo endereço</translation>
    </message>
    <message>
      <source>From</source>
      <translation>De</translation>
    </message>
    <message>
      <source>From a file</source>
      <translation>De um arquivo</translation>
    </message>
    <message>
      <source>From a street map and your staff list to a first plan, step by step.</source>
      <translation>Do mapa de ruas e da lista de funcionários ao plano inicial, passo a passo.</translation>
    </message>
    <message>
      <source>From {day}</source>
      <translation>Desde {day}</translation>
    </message>
    <message>
      <source>Frontal area (m²)</source>
      <translation>Área frontal (m²)</translation>
    </message>
    <message>
      <source>Fuel / CO₂</source>
      <translation>Combustível / CO₂</translation>
    </message>
    <message>
      <source>Fuel a day (l)</source>
      <translation>Combustível por dia (l)</translation>
    </message>
    <message>
      <source>Fuel and CO₂</source>
      <translation>Combustível e CO₂</translation>
    </message>
    <message>
      <source>Fuel and CO₂…</source>
      <translation>Combustível e CO₂…</translation>
    </message>
    <message>
      <source>Fuel and driver</source>
      <translation>Combustível e motorista</translation>
    </message>
    <message>
      <source>GPX</source>
      <translation>GPX</translation>
    </message>
    <message>
      <source>GPX, KML, GeoJSON or GTFS files</source>
      <translation>arquivos GPX, KML, GeoJSON ou GTFS</translation>
    </message>
    <message>
      <source>GTFS feed</source>
      <translation>Feed GTFS</translation>
    </message>
    <message>
      <source>GTFS, OSM, points or a list; default: the map's own stops</source>
      <translation>GTFS, OSM, pontos ou uma lista; padrão: as paradas do próprio mapa</translation>
    </message>
    <message>
      <source>Gain a route</source>
      <translation>Ganham rota</translation>
    </message>
    <message>
      <source>GeoJSON</source>
      <translation>GeoJSON</translation>
    </message>
    <message>
      <source>Give --accept with the number of one of the address's candidates, or --at.</source>
      <translation>Informe --accept com o número de um dos candidatos do endereço, ou --at.</translation>
    </message>
    <message>
      <source>Give a line another vehicle type, or add to the fleet.</source>
      <translation>Dê outro tipo de veículo a uma linha ou amplie a frota.</translation>
    </message>
    <message>
      <source>Go on along</source>
      <translation>Siga por</translation>
    </message>
    <message>
      <source>Go straight onto</source>
      <translation>Siga em frente por</translation>
    </message>
    <message>
      <source>GraphML (*.graphml)</source>
      <translation>GraphML (*.graphml)</translation>
    </message>
    <message>
      <source>Guess for each line</source>
      <translation>Deduzir para cada linha</translation>
    </message>
    <message>
      <source>Guessed</source>
      <translation>Deduzido</translation>
    </message>
    <message>
      <source>Holds</source>
      <translation>Contém</translation>
    </message>
    <message>
      <source>Home</source>
      <translation>Residência</translation>
    </message>
    <message>
      <source>Home only</source>
      <translation>Só volta</translation>
    </message>
    <message>
      <source>Homes</source>
      <translation>Residências</translation>
    </message>
    <message>
      <source>Homes placed by street alone</source>
      <translation>Residências localizadas só pela rua</translation>
    </message>
    <message>
      <source>Homes placed or corrected: {changed}. Left to review: {waiting}.</source>
      <translation>Residências localizadas ou corrigidas: {changed}. A revisar: {waiting}.</translation>
    </message>
    <message>
      <source>House number</source>
      <translation>Número da casa</translation>
    </message>
    <message>
      <source>Id</source>
      <translation>Matrícula</translation>
    </message>
    <message>
      <source>If it happens again, send this file with your report:
{file}</source>
      <translation>Se acontecer de novo, envie este arquivo com o seu relato:
{file}</translation>
    </message>
    <message>
      <source>Import</source>
      <translation>Importar</translation>
    </message>
    <message>
      <source>Import address points</source>
      <translation>Importar pontos de endereço</translation>
    </message>
    <message>
      <source>Import address points…</source>
      <translation>Importar pontos de endereço…</translation>
    </message>
    <message>
      <source>Import or update the staff list…</source>
      <translation>Importar ou atualizar a lista de funcionários…</translation>
    </message>
    <message>
      <source>Import staff</source>
      <translation>Importar funcionários</translation>
    </message>
    <message>
      <source>Import the fleet</source>
      <translation>Importar a frota</translation>
    </message>
    <message>
      <source>Import the fleet…</source>
      <translation>Importar a frota…</translation>
    </message>
    <message>
      <source>Import the staff list</source>
      <translation>Importar a lista de funcionários</translation>
    </message>
    <message>
      <source>Import the staff list first.</source>
      <translation>Importe primeiro a lista de funcionários.</translation>
    </message>
    <message>
      <source>Import today's lines</source>
      <translation>Importar as linhas atuais</translation>
    </message>
    <message>
      <source>Import today's lines…</source>
      <translation>Importar as linhas atuais…</translation>
    </message>
    <message>
      <source>Import workplaces</source>
      <translation>Importar locais de trabalho</translation>
    </message>
    <message>
      <source>Import workplaces…</source>
      <translation>Importar locais de trabalho…</translation>
    </message>
    <message>
      <source>Import {count} district</source>
      <translation>Importar {count} bairro</translation>
    </message>
    <message>
      <source>Import {count} districts</source>
      <translation>Importar {count} bairros</translation>
    </message>
    <message>
      <source>Importing districts…</source>
      <translation>Importando os bairros…</translation>
    </message>
    <message>
      <source>Importing today's lines…</source>
      <translation>Importando as linhas atuais…</translation>
    </message>
    <message>
      <source>Importing yard sites…</source>
      <translation>Importando os terrenos…</translation>
    </message>
    <message>
      <source>Import…</source>
      <translation>Importar…</translation>
    </message>
    <message>
      <source>In a day: from its yard to the start of each trip, and back from the end.</source>
      <translation>Em um dia: da garagem até o início de cada viagem, e do fim dela até a garagem.</translation>
    </message>
    <message>
      <source>In doubt</source>
      <translation>Duvidoso</translation>
    </message>
    <message>
      <source>In the scenario's rules, choose whether plans prefer these stops or use only them.</source>
      <translation>Nas regras do cenário, escolha se os planos preferem estas paradas ou usam só elas.</translation>
    </message>
    <message>
      <source>In use</source>
      <translation>Em uso</translation>
    </message>
    <message>
      <source>Inactive</source>
      <translation>Inativo</translation>
    </message>
    <message>
      <source>Inbound</source>
      <translation>Ida</translation>
    </message>
    <message>
      <source>Inbound km</source>
      <translation>Km de ida</translation>
    </message>
    <message>
      <source>Indexing the streets</source>
      <translation>Indexando as ruas</translation>
    </message>
    <message>
      <source>Instruction</source>
      <translation>Instrução</translation>
    </message>
    <message>
      <source>Invented for the demo</source>
      <translation>Fictícia, criada para a demonstração</translation>
    </message>
    <message>
      <source>Is it one of these?</source>
      <translation>É um destes?</translation>
    </message>
    <message>
      <source>Islands: {count}</source>
      <translation>Ilhas: {count}</translation>
    </message>
    <message>
      <source>It has ended.</source>
      <translation>Já terminou.</translation>
    </message>
    <message>
      <source>It has more cells than the header. Put quotation marks round a value that holds "{separator}".</source>
      <translation>Tem mais células que o cabeçalho. Ponha entre aspas o valor que contém "{separator}".</translation>
    </message>
    <message>
      <source>It has neither an address nor coordinates. Add one of them.</source>
      <translation>Não tem endereço nem coordenadas. Acrescente um dos dois.</translation>
    </message>
    <message>
      <source>It has no contracts.</source>
      <translation>Não tem contratos.</translation>
    </message>
    <message>
      <source>It has no hours. Someone new is given {hours}.</source>
      <translation>Não tem horário. Quem é novo recebe {hours}.</translation>
    </message>
    <message>
      <source>It has no lines in this scenario.</source>
      <translation>Não tem linhas neste cenário.</translation>
    </message>
    <message>
      <source>It has only one of latitude and longitude. Give both, or neither.</source>
      <translation>Tem só a latitude ou só a longitude. Informe as duas ou nenhuma.</translation>
    </message>
    <message>
      <source>It has only one of the shift's start and end. Give both.</source>
      <translation>Tem só o início ou só o fim do turno. Informe os dois.</translation>
    </message>
    <message>
      <source>It needs a column "address", or columns "lat" and "lon".</source>
      <translation>É necessária a coluna "endereço", ou as colunas "lat" e "lon".</translation>
    </message>
    <message>
      <source>It needs a column "address", or columns "street" and "number".</source>
      <translation>É necessária a coluna "endereço", ou as colunas "rua" e "número".</translation>
    </message>
    <message>
      <source>It needs a column "seats".</source>
      <translation>É necessária a coluna "lugares".</translation>
    </message>
    <message>
      <source>It needs columns "lat" and "lon", and either "address" or "street" and "number".</source>
      <translation>São necessárias as colunas "lat" e "lon", e ainda "endereço" ou "rua" e "número".</translation>
    </message>
    <message>
      <source>It needs columns "lat" and "lon".</source>
      <translation>São necessárias as colunas "lat" e "lon".</translation>
    </message>
    <message>
      <source>It needs columns "name", "lat" and "lon".</source>
      <translation>São necessárias as colunas "nome", "lat" e "lon".</translation>
    </message>
    <message>
      <source>It repeats row {row}, so it is counted once.</source>
      <translation>Repete a linha {row}, por isso conta uma só vez.</translation>
    </message>
    <message>
      <source>It starts with today's rules and no lines.</source>
      <translation>Ele começa com as regras atuais e sem linhas.</translation>
    </message>
    <message>
      <source>It takes {needed} yards to keep every line within {limit} km of empty running. Ask for that many, or allow more.</source>
      <translation>São necessárias {needed} garagens para manter todas as linhas em até {limit} km ociosos. Peça essa quantidade ou permita mais km.</translation>
    </message>
    <message>
      <source>Itinerary: {streets}</source>
      <translation>Itinerário: {streets}</translation>
    </message>
    <message>
      <source>Its encoding had to be guessed. If names look wrong, save it as CSV UTF-8 or as xlsx.</source>
      <translation>A codificação teve de ser deduzida. Se os nomes parecerem errados, salve como CSV UTF-8 ou como xlsx.</translation>
    </message>
    <message>
      <source>Its name</source>
      <translation>Nome do local</translation>
    </message>
    <message>
      <source>Its street and number</source>
      <translation>Rua e número</translation>
    </message>
    <message>
      <source>Join loose ends within</source>
      <translation>Unir pontas soltas a até</translation>
    </message>
    <message>
      <source>Joining ends</source>
      <translation>Unindo as pontas</translation>
    </message>
    <message>
      <source>Junctions</source>
      <translation>Cruzamentos</translation>
    </message>
    <message>
      <source>KML</source>
      <translation>KML</translation>
    </message>
    <message>
      <source>Keep as a scenario</source>
      <translation>Guardar como cenário</translation>
    </message>
    <message>
      <source>Keep the stops, redo the lines</source>
      <translation>Manter as paradas, refazer as linhas</translation>
    </message>
    <message>
      <source>Keeps the stops, and redoes the selected lines, or else all, for fuel and drivers instead of km.</source>
      <translation>Mantém as paradas e refaz as linhas selecionadas (ou todas) pelo custo de combustível e motoristas, em vez de km.</translation>
    </message>
    <message>
      <source>Kept as a scenario</source>
      <translation>Guardado como cenário</translation>
    </message>
    <message>
      <source>Kind of street</source>
      <translation>Tipo de logradouro</translation>
    </message>
    <message>
      <source>Km</source>
      <translation>Km</translation>
    </message>
    <message>
      <source>Km a day</source>
      <translation>Km por dia</translation>
    </message>
    <message>
      <source>Km a year</source>
      <translation>Km por ano</translation>
    </message>
    <message>
      <source>Km run from the first boarding to the last alighting; empty running is not paid. A year has {days} working days.</source>
      <translation>Os km contam do primeiro embarque ao último desembarque; a quilometragem ociosa não é paga. Um ano tem {days} dias úteis.</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>Idioma</translation>
    </message>
    <message>
      <source>Last number on the left</source>
      <translation>Último número à esquerda</translation>
    </message>
    <message>
      <source>Last number on the right</source>
      <translation>Último número à direita</translation>
    </message>
    <message>
      <source>Last stop</source>
      <translation>Última parada</translation>
    </message>
    <message>
      <source>Latest departure after the shift (min)</source>
      <translation>Demora máxima da partida (min)</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>Latitude</translation>
    </message>
    <message>
      <source>Latitude and longitude</source>
      <translation>Latitude e longitude</translation>
    </message>
    <message>
      <source>Latitude and longitude seem to be swapped. Exchange the two columns, or their headers.</source>
      <translation>A latitude e a longitude parecem estar trocadas. Inverta as duas colunas ou os seus cabeçalhos.</translation>
    </message>
    <message>
      <source>Latitude and longitude seem to be swapped. Exchange them.</source>
      <translation>A latitude e a longitude parecem estar trocadas. Inverta-as.</translation>
    </message>
    <message>
      <source>Latitude must be from -90 to 90 and longitude from -180 to 180. Correct them.</source>
      <translation>A latitude deve ir de -90 a 90 e a longitude de -180 a 180. Corrija-as.</translation>
    </message>
    <message>
      <source>Latitude, longitude</source>
      <translation>Latitude, longitude</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Camada</translation>
    </message>
    <message>
      <source>Layers</source>
      <translation>Camadas</translation>
    </message>
    <message>
      <source>Layers with lines: {layers}</source>
      <translation>Camadas com linhas: {layers}</translation>
    </message>
    <message>
      <source>Laying out the pages…</source>
      <translation>Montando as páginas…</translation>
    </message>
    <message>
      <source>Leave the roundabout by</source>
      <translation>Saia da rotatória por</translation>
    </message>
    <message>
      <source>Leaves {stop} at {time}</source>
      <translation>Sai de {stop} às {time}</translation>
    </message>
    <message>
      <source>Left empty on each bus, for newcomers.</source>
      <translation>Deixados livres em cada ônibus, para quem entrar.</translation>
    </message>
    <message>
      <source>Let go to keep it there, or press Esc to leave it as it was.</source>
      <translation>Solte para deixar aí, ou tecle Esc para manter como estava.</translation>
    </message>
    <message>
      <source>Lets one stop serve several buildings.</source>
      <translation>Permite que uma parada atenda vários prédios.</translation>
    </message>
    <message>
      <source>Letter</source>
      <translation>Carta</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Nível</translation>
    </message>
    <message>
      <source>Level at the end</source>
      <translation>Nível no fim</translation>
    </message>
    <message>
      <source>Level at the start</source>
      <translation>Nível no início</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>Claro</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>Limite</translation>
    </message>
    <message>
      <source>Limits of walk and ride, times and prices</source>
      <translation>Limites de caminhada e de viagem, horários e preços</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Linha</translation>
    </message>
    <message>
      <source>Line {name}</source>
      <translation>Linha {name}</translation>
    </message>
    <message>
      <source>Line {name} is left out: it is off the map, or reaches no workplace.</source>
      <translation>A linha {name} ficou de fora: está fora do mapa ou não chega a nenhum local de trabalho.</translation>
    </message>
    <message>
      <source>Line {name} is {drawn} long in the file and {driven} on lawful streets. Check its course.</source>
      <translation>A linha {name} tem {drawn} no arquivo e {driven} pelas ruas permitidas. Verifique o traçado.</translation>
    </message>
    <message>
      <source>Line {name}, inbound</source>
      <translation>Linha {name} (ida)</translation>
    </message>
    <message>
      <source>Line {name}, outbound</source>
      <translation>Linha {name} (volta)</translation>
    </message>
    <message>
      <source>Line {name}, shift change</source>
      <translation>Linha {name} (troca de turno)</translation>
    </message>
    <message>
      <source>Lines</source>
      <translation>Linhas</translation>
    </message>
    <message>
      <source>Lines in a lot</source>
      <translation>Linhas por lote</translation>
    </message>
    <message>
      <source>Lines open for bidding</source>
      <translation>Linhas para licitação</translation>
    </message>
    <message>
      <source>Lines to release</source>
      <translation>Linhas a liberar</translation>
    </message>
    <message>
      <source>Link all {count} within {gap}</source>
      <translation>Ligar as {count} a até {gap}</translation>
    </message>
    <message>
      <source>Litres</source>
      <translation>Litros</translation>
    </message>
    <message>
      <source>Load address points</source>
      <translation>Carregar pontos de endereço</translation>
    </message>
    <message>
      <source>Load address points, or drag each home to its place.</source>
      <translation>Carregue pontos de endereço ou arraste cada residência para o lugar certo.</translation>
    </message>
    <message>
      <source>Load city stops</source>
      <translation>Carregar paradas municipais</translation>
    </message>
    <message>
      <source>Load fleet</source>
      <translation>Carregar frota</translation>
    </message>
    <message>
      <source>Load from a file…</source>
      <translation>Carregar de um arquivo…</translation>
    </message>
    <message>
      <source>Load workplaces</source>
      <translation>Carregar locais de trabalho</translation>
    </message>
    <message>
      <source>Loading city stops…</source>
      <translation>Carregando as paradas municipais…</translation>
    </message>
    <message>
      <source>Lock lines</source>
      <translation>Travar linhas</translation>
    </message>
    <message>
      <source>Lock order of stops</source>
      <translation>Travar ordem das paradas</translation>
    </message>
    <message>
      <source>Lock riders to their stops</source>
      <translation>Travar passageiros nas suas paradas</translation>
    </message>
    <message>
      <source>Lock stop to line</source>
      <translation>Travar parada na linha</translation>
    </message>
    <message>
      <source>Lock the order of stops</source>
      <translation>Travar a ordem das paradas</translation>
    </message>
    <message>
      <source>Lock the stop to its line</source>
      <translation>Travar a parada na sua linha</translation>
    </message>
    <message>
      <source>Lock the whole line</source>
      <translation>Travar a linha inteira</translation>
    </message>
    <message>
      <source>Lock to their stops</source>
      <translation>Travar nas suas paradas</translation>
    </message>
    <message>
      <source>Locked</source>
      <translation>Travada</translation>
    </message>
    <message>
      <source>Locked to this line</source>
      <translation>Travada nesta linha</translation>
    </message>
    <message>
      <source>Locked to this stop</source>
      <translation>Travado nesta parada</translation>
    </message>
    <message>
      <source>Locked: the optimiser leaves this line alone</source>
      <translation>Travada: o otimizador não mexe nesta linha</translation>
    </message>
    <message>
      <source>Longest ride (min)</source>
      <translation>Viagem máxima (min)</translation>
    </message>
    <message>
      <source>Longest walk (m)</source>
      <translation>Caminhada máxima (m)</translation>
    </message>
    <message>
      <source>Longest walk at work (m)</source>
      <translation>Caminhada máxima no trabalho (m)</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>Longitude</translation>
    </message>
    <message>
      <source>Looking at the file…</source>
      <translation>Examinando o arquivo…</translation>
    </message>
    <message>
      <source>Looking for the best lines…</source>
      <translation>Procurando as melhores linhas…</translation>
    </message>
    <message>
      <source>Looking…</source>
      <translation>Procurando…</translation>
    </message>
    <message>
      <source>Lose their route</source>
      <translation>Perdem a rota</translation>
    </message>
    <message>
      <source>Lot</source>
      <translation>Lote</translation>
    </message>
    <message>
      <source>Lot {number}</source>
      <translation>Lote {number}</translation>
    </message>
    <message>
      <source>Lots</source>
      <translation>Lotes</translation>
    </message>
    <message>
      <source>Lower the fewest riders on a bus.</source>
      <translation>Reduza o mínimo de passageiros por ônibus.</translation>
    </message>
    <message>
      <source>Make a line for the selected employees</source>
      <translation>Criar uma linha para os funcionários selecionados</translation>
    </message>
    <message>
      <source>Make a street one-way</source>
      <translation>Tornar uma rua mão única</translation>
    </message>
    <message>
      <source>Make a street two-way</source>
      <translation>Tornar uma rua mão dupla</translation>
    </message>
    <message>
      <source>Make all {count} two-way</source>
      <translation>Tornar as {count} mão dupla</translation>
    </message>
    <message>
      <source>Make it two-way</source>
      <translation>Tornar mão dupla</translation>
    </message>
    <message>
      <source>Make outbound from inbound</source>
      <translation>Criar a volta a partir da ida</translation>
    </message>
    <message>
      <source>Makes the best new line for just these people.</source>
      <translation>Cria a melhor linha nova só para estas pessoas.</translation>
    </message>
    <message>
      <source>Making a first plan</source>
      <translation>Fazendo um plano inicial</translation>
    </message>
    <message>
      <source>Making the change…</source>
      <translation>Fazendo a alteração…</translation>
    </message>
    <message>
      <source>Making the graph</source>
      <translation>Montando o grafo</translation>
    </message>
    <message>
      <source>Map health</source>
      <translation>Diagnóstico do mapa</translation>
    </message>
    <message>
      <source>Maps</source>
      <translation>Mapas</translation>
    </message>
    <message>
      <source>Market {market} is listed twice.</source>
      <translation>O mercado {market} aparece duas vezes.</translation>
    </message>
    <message>
      <source>Markets are numbered from 1 to {last}, and listed once.</source>
      <translation>Os mercados são numerados de 1 a {last} e listados uma só vez.</translation>
    </message>
    <message>
      <source>Matching lines to the streets</source>
      <translation>Ajustando as linhas às ruas</translation>
    </message>
    <message>
      <source>May be given a voucher for the city bus</source>
      <translation>Pode receber vale-transporte para o ônibus municipal</translation>
    </message>
    <message>
      <source>Mean ride</source>
      <translation>Viagem média</translation>
    </message>
    <message>
      <source>Mean ride (min)</source>
      <translation>Viagem média (min)</translation>
    </message>
    <message>
      <source>Mean walk</source>
      <translation>Caminhada média</translation>
    </message>
    <message>
      <source>Mean walk (m)</source>
      <translation>Caminhada média (m)</translation>
    </message>
    <message>
      <source>Measuring the drives between stops</source>
      <translation>Medindo os percursos entre as paradas</translation>
    </message>
    <message>
      <source>Measuring the drives between the stops</source>
      <translation>Medindo os percursos entre as paradas</translation>
    </message>
    <message>
      <source>Merge it with another line.</source>
      <translation>Una-a a outra linha.</translation>
    </message>
    <message>
      <source>Merge lines</source>
      <translation>Unir linhas</translation>
    </message>
    <message>
      <source>Missing link</source>
      <translation>Ligação que falta</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Mais</translation>
    </message>
    <message>
      <source>Most empty km for a line</source>
      <translation>Máximo de km ociosos por linha</translation>
    </message>
    <message>
      <source>Most in a shift</source>
      <translation>Máximo por turno</translation>
    </message>
    <message>
      <source>Most people are missing from this list. Is it complete, with the same ids?</source>
      <translation>A maioria das pessoas não consta desta lista. Ela está completa, com as mesmas matrículas?</translation>
    </message>
    <message>
      <source>Move home</source>
      <translation>Mover residência</translation>
    </message>
    <message>
      <source>Move it to one, or allow other stops in the rules.</source>
      <translation>Mova-a para uma, ou permita outras paradas nas regras.</translation>
    </message>
    <message>
      <source>Move riders</source>
      <translation>Mover passageiros</translation>
    </message>
    <message>
      <source>Move riders to another line, or use a larger vehicle.</source>
      <translation>Mova passageiros para outra linha ou use um veículo maior.</translation>
    </message>
    <message>
      <source>Move riders to it, or delete it.</source>
      <translation>Mova passageiros para ela ou exclua-a.</translation>
    </message>
    <message>
      <source>Move stop</source>
      <translation>Mover parada</translation>
    </message>
    <message>
      <source>Move stop across the street</source>
      <translation>Mover parada para o outro lado da rua</translation>
    </message>
    <message>
      <source>Move stop to another line</source>
      <translation>Mover parada para outra linha</translation>
    </message>
    <message>
      <source>Move the stop across the street</source>
      <translation>Mover a parada para o outro lado da rua</translation>
    </message>
    <message>
      <source>Move the stop to another line…</source>
      <translation>Mover a parada para outra linha…</translation>
    </message>
    <message>
      <source>Move the stop, or repair its routes.</source>
      <translation>Mova a parada ou repare as suas rotas.</translation>
    </message>
    <message>
      <source>Move them to a line of their shift.</source>
      <translation>Mova a pessoa para uma linha do seu turno.</translation>
    </message>
    <message>
      <source>Move them to a nearer stop, or re-optimise the line.</source>
      <translation>Mova a pessoa para uma parada mais próxima ou reotimize a linha.</translation>
    </message>
    <message>
      <source>Move to a line or stop…</source>
      <translation>Mover para uma linha ou parada…</translation>
    </message>
    <message>
      <source>Move via point</source>
      <translation>Mover ponto de passagem</translation>
    </message>
    <message>
      <source>NO</source>
      <translation>NÃO</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nome</translation>
    </message>
    <message>
      <source>Names</source>
      <translation>Nomes</translation>
    </message>
    <message>
      <source>Near homes</source>
      <translation>Perto das residências</translation>
    </message>
    <message>
      <source>Near {street}</source>
      <translation>Perto de {street}</translation>
    </message>
    <message>
      <source>Near-miss ends: {count}</source>
      <translation>Pontas soltas: {count}</translation>
    </message>
    <message>
      <source>Nearest home</source>
      <translation>Casa mais próxima</translation>
    </message>
    <message>
      <source>New</source>
      <translation>Novo</translation>
    </message>
    <message>
      <source>New contract…</source>
      <translation>Novo contrato…</translation>
    </message>
    <message>
      <source>New line, {shift}</source>
      <translation>Nova linha, {shift}</translation>
    </message>
    <message>
      <source>New project</source>
      <translation>Novo projeto</translation>
    </message>
    <message>
      <source>New project…</source>
      <translation>Novo projeto…</translation>
    </message>
    <message>
      <source>New scenario</source>
      <translation>Novo cenário</translation>
    </message>
    <message>
      <source>New scenario…</source>
      <translation>Novo cenário…</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>Avançar</translation>
    </message>
    <message>
      <source>No arrow of {file} lies along a street. Check that it is of the same city.</source>
      <translation>Nenhuma seta de {file} fica ao longo de uma rua. Verifique se é da mesma cidade.</translation>
    </message>
    <message>
      <source>No bus can stop within the walk limit.</source>
      <translation>Nenhum ônibus pode parar dentro do limite de caminhada.</translation>
    </message>
    <message>
      <source>No bus has a seat left, and the fleet has no more.</source>
      <translation>Nenhum ônibus tem lugar livre, e a frota não tem outros.</translation>
    </message>
    <message>
      <source>No bus reaches their workplace within the shift's margin.</source>
      <translation>Nenhum ônibus chega ao seu local de trabalho dentro da margem do turno.</translation>
    </message>
    <message>
      <source>No companies yet. Add those that run your buses, then their contracts.</source>
      <translation>Ainda não há empresas. Adicione as que operam os seus ônibus e, depois, os contratos.</translation>
    </message>
    <message>
      <source>No contract</source>
      <translation>Sem contrato</translation>
    </message>
    <message>
      <source>No contracts yet. A contract sets its lines' price, and keeps their km within a tolerance.</source>
      <translation>Ainda não há contratos. Um contrato fixa o preço das suas linhas e mantém os km dentro de uma tolerância.</translation>
    </message>
    <message>
      <source>No corrections yet. Where the map is wrong, correct the street from the Streets menu.</source>
      <translation>Ainda não há correções. Onde o mapa estiver errado, corrija a rua pelo menu Ruas.</translation>
    </message>
    <message>
      <source>No date</source>
      <translation>Sem data</translation>
    </message>
    <message>
      <source>No districts yet. Draw them on the map, or import a layer of polygons.</source>
      <translation>Ainda não há bairros. Desenhe-os no mapa ou importe uma camada de polígonos.</translation>
    </message>
    <message>
      <source>No employees yet. Import the staff list from the Staff menu, or add people one by one.</source>
      <translation>Ainda não há funcionários. Importe a lista pelo menu Funcionários, ou adicione as pessoas uma a uma.</translation>
    </message>
    <message>
      <source>No employees yet. You can import them from the Staff menu.</source>
      <translation>Ainda não há funcionários. Você pode importá-los pelo menu Funcionários.</translation>
    </message>
    <message>
      <source>No file chosen</source>
      <translation>Nenhum arquivo escolhido</translation>
    </message>
    <message>
      <source>No limit</source>
      <translation>Sem limite</translation>
    </message>
    <message>
      <source>No line calls here</source>
      <translation>Nenhuma linha para aqui</translation>
    </message>
    <message>
      <source>No line can take them within the rules. Relax a rule, or give them one of their own.</source>
      <translation>Nenhuma linha pode levar esta pessoa dentro das regras. Flexibilize uma regra ou dê-lhe uma regra pessoal.</translation>
    </message>
    <message>
      <source>No line falls within this choice ({scope}).</source>
      <translation>Nenhuma linha se enquadra nesta escolha ({scope}).</translation>
    </message>
    <message>
      <source>No line is made for fewer.</source>
      <translation>Nenhuma linha é criada para menos que isso.</translation>
    </message>
    <message>
      <source>No line of this scenario is under a contract.</source>
      <translation>Nenhuma linha deste cenário está vinculada a um contrato.</translation>
    </message>
    <message>
      <source>No line of this scenario is under it.</source>
      <translation>Nenhuma linha deste cenário está vinculada a ele.</translation>
    </message>
    <message>
      <source>No lines yet.</source>
      <translation>Ainda não há linhas.</translation>
    </message>
    <message>
      <source>No lines yet. Press Optimise to plan them, or draw a route on the map.</source>
      <translation>Ainda não há linhas. Clique em Otimizar para planejá-las, ou desenhe uma rota no mapa.</translation>
    </message>
    <message>
      <source>No place is called "{name}". Spell it as it is spelt there, with accents, or give a box.</source>
      <translation>Nenhum lugar se chama "{name}". Escreva como se escreve lá, com acentos, ou informe um retângulo.</translation>
    </message>
    <message>
      <source>No product is in demand.</source>
      <translation>Nenhum produto tem demanda.</translation>
    </message>
    <message>
      <source>No reports were written. {cause}</source>
      <translation>Nenhum relatório foi gerado. {cause}</translation>
    </message>
    <message>
      <source>No route</source>
      <translation>Sem rota</translation>
    </message>
    <message>
      <source>No route calls here yet.</source>
      <translation>Nenhuma rota para aqui ainda.</translation>
    </message>
    <message>
      <source>No route comes back to a district that it has left.</source>
      <translation>Nenhuma rota volta a um bairro do qual já saiu.</translation>
    </message>
    <message>
      <source>No route has two stops yet, so there is no timetable to export.</source>
      <translation>Nenhuma rota tem duas paradas ainda, por isso não há horários a exportar.</translation>
    </message>
    <message>
      <source>No route was changed: none is broken, or no lawful way round exists.</source>
      <translation>Nenhuma rota foi alterada: nenhuma está irregular, ou não existe desvio permitido.</translation>
    </message>
    <message>
      <source>No route was found: some of the places to visit cannot be reached from the others.</source>
      <translation>Nenhuma rota foi encontrada: alguns dos locais a visitar não são alcançáveis a partir dos outros.</translation>
    </message>
    <message>
      <source>No route.</source>
      <translation>Sem rota.</translation>
    </message>
    <message>
      <source>No route: {cause}</source>
      <translation>Sem rota: {cause}</translation>
    </message>
    <message>
      <source>No routes were found that buy everything within the capacity. A market can be on one route only.</source>
      <translation>Não foram encontradas rotas que comprem tudo dentro da capacidade. Um mercado só pode estar em uma rota.</translation>
    </message>
    <message>
      <source>No run was found that costs less than the separate trips and keeps to the shifts' hours. Search for longer, or choose shifts with more time between them.</source>
      <translation>Não foi encontrada nenhuma viagem de troca de turno que custe menos que as viagens separadas e respeite os horários dos turnos. Busque por mais tempo ou escolha turnos com mais tempo entre eles.</translation>
    </message>
    <message>
      <source>No sites yet. Click the places where a yard could be, or import them.</source>
      <translation>Ainda não há terrenos. Clique nos locais onde poderia haver uma garagem, ou importe-os.</translation>
    </message>
    <message>
      <source>No stops</source>
      <translation>Proibido parar</translation>
    </message>
    <message>
      <source>No stops yet. The optimiser chooses them, or you can add your own.</source>
      <translation>Ainda não há paradas. O otimizador as escolhe, ou você pode adicionar as suas.</translation>
    </message>
    <message>
      <source>No street has a name like it. Find the place with the map's search box, and click on it.</source>
      <translation>Nenhuma rua tem nome parecido. Encontre o local com a busca do mapa e clique nele.</translation>
    </message>
    <message>
      <source>No street leads from a yard to {line} and back.</source>
      <translation>Nenhuma rua leva de uma garagem até {line} e de volta.</translation>
    </message>
    <message>
      <source>No street leads from any site to {line} and back.</source>
      <translation>Nenhuma rua leva de algum terreno até {line} e de volta.</translation>
    </message>
    <message>
      <source>No trip keeps within the ride limit.</source>
      <translation>Nenhuma viagem fica dentro do limite de tempo.</translation>
    </message>
    <message>
      <source>No vehicles yet. Add a type of bus, with its seats and costs.</source>
      <translation>Ainda não há veículos. Adicione um tipo de ônibus, com os seus lugares e custos.</translation>
    </message>
    <message>
      <source>No vouchers</source>
      <translation>Sem vale-transporte</translation>
    </message>
    <message>
      <source>No walking across</source>
      <translation>Proibido atravessar</translation>
    </message>
    <message>
      <source>No walking along</source>
      <translation>Proibido caminhar</translation>
    </message>
    <message>
      <source>No way was found to serve every stop with these vehicles. Add vehicles, or relax the time limits.</source>
      <translation>Não foi possível atender todas as paradas com estes veículos. Adicione veículos ou amplie os limites de tempo.</translation>
    </message>
    <message>
      <source>No workplace yet. Add one, so that the buses have somewhere to go.</source>
      <translation>Ainda não há local de trabalho. Adicione um, para que os ônibus tenham um destino.</translation>
    </message>
    <message>
      <source>No {count} of the sites serve every need.</source>
      <translation>Nenhum conjunto de {count} terrenos atende a todas as necessidades.</translation>
    </message>
    <message>
      <source>No.</source>
      <translation>Nº</translation>
    </message>
    <message>
      <source>Nobody joined, left or moved, so the plan stays as it is.</source>
      <translation>Ninguém entrou, saiu ou se mudou, por isso o plano continua como está.</translation>
    </message>
    <message>
      <source>Nobody joined, left or moved.</source>
      <translation>Ninguém entrou, saiu ou se mudou.</translation>
    </message>
    <message>
      <source>Nobody rides here yet.</source>
      <translation>Ainda não há passageiros aqui.</translation>
    </message>
    <message>
      <source>Node 1 is the depot, so it can offer nothing.</source>
      <translation>O nó 1 é o depósito, portanto não pode oferecer nada.</translation>
    </message>
    <message>
      <source>Node {node} is in no cluster. Clusters count nodes from 0.</source>
      <translation>O nó {node} não está em nenhum grupo. Os grupos contam os nós a partir de 0.</translation>
    </message>
    <message>
      <source>Node {node} is in two clusters. Keep it in one.</source>
      <translation>O nó {node} está em dois grupos. Mantenha-o em um só.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Nenhum</translation>
    </message>
    <message>
      <source>None of the lines reaches a workplace on this map. Check that it is the right file.</source>
      <translation>Nenhuma das linhas chega a um local de trabalho neste mapa. Verifique se é o arquivo certo.</translation>
    </message>
    <message>
      <source>None of the polygons is on the project's map. Check the file and its coordinate system.</source>
      <translation>Nenhum dos polígonos está no mapa do projeto. Verifique o arquivo e o seu sistema de coordenadas.</translation>
    </message>
    <message>
      <source>None of these people can be served within the rules. Check their homes and limits.</source>
      <translation>Nenhuma destas pessoas pode ser atendida dentro das regras. Verifique as suas residências e os seus limites.</translation>
    </message>
    <message>
      <source>None of those stops is beside a street of the map. Check that they are of the same city.</source>
      <translation>Nenhuma dessas paradas fica junto a uma rua do mapa. Verifique se são da mesma cidade.</translation>
    </message>
    <message>
      <source>Not active.</source>
      <translation>Não está ativo.</translation>
    </message>
    <message>
      <source>Not found</source>
      <translation>Não encontrado</translation>
    </message>
    <message>
      <source>Not planned yet.</source>
      <translation>Ainda não planejado.</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>Observação</translation>
    </message>
    <message>
      <source>Nothing by that name</source>
      <translation>Nada com esse nome</translation>
    </message>
    <message>
      <source>Nothing matches.</source>
      <translation>Nenhum resultado.</translation>
    </message>
    <message>
      <source>Now add stops (S), or select employees and move them to this line (M).</source>
      <translation>Agora adicione paradas (S), ou selecione funcionários e mova-os para esta linha (M).</translation>
    </message>
    <message>
      <source>Now click the street that it turns into.</source>
      <translation>Agora clique na rua em que ele entra.</translation>
    </message>
    <message>
      <source>Number available</source>
      <translation>Quantidade disponível</translation>
    </message>
    <message>
      <source>Of the selected line's route.</source>
      <translation>Da rota da linha selecionada.</translation>
    </message>
    <message>
      <source>Off</source>
      <translation>Descem</translation>
    </message>
    <message>
      <source>On</source>
      <translation>Sobem</translation>
    </message>
    <message>
      <source>On another line: {lines}. At another stop: {stops}.</source>
      <translation>Em outra linha: {lines}. Em outra parada: {stops}.</translation>
    </message>
    <message>
      <source>On no route</source>
      <translation>Em nenhuma rota</translation>
    </message>
    <message>
      <source>On {count} line</source>
      <translation>Em {count} linha</translation>
    </message>
    <message>
      <source>On {count} lines</source>
      <translation>Em {count} linhas</translation>
    </message>
    <message>
      <source>On/off</source>
      <translation>Pass.</translation>
    </message>
    <message>
      <source>On: {board}. Off: {alight}.</source>
      <translation>Sobem: {board}. Descem: {alight}.</translation>
    </message>
    <message>
      <source>One round trip from the workplace takes a shift home and collects the next. Everyone keeps their stop. You will see the runs beside the separate trips before you accept them.</source>
      <translation>Uma só viagem, saindo do local de trabalho, leva um turno para casa e traz o seguinte. Todos mantêm as suas paradas. Antes de aceitar, você verá essas viagens ao lado das viagens separadas.</translation>
    </message>
    <message>
      <source>One shift ends at {end} and the other starts at {start}. For a bus to go out and come back between them, the start must be from {least} to {most} after the end.</source>
      <translation>Um turno termina às {end} e o outro começa às {start}. Para um ônibus sair e retornar entre eles, o início deve ser de {least} a {most} depois do fim.</translation>
    </message>
    <message>
      <source>One-way</source>
      <translation>Mão única</translation>
    </message>
    <message>
      <source>One-way arrows</source>
      <translation>Setas de mão única</translation>
    </message>
    <message>
      <source>One-way traps: {count}</source>
      <translation>Armadilhas de mão única: {count}</translation>
    </message>
    <message>
      <source>Only lines of one shift can be merged.</source>
      <translation>Só é possível unir linhas de um mesmo turno.</translation>
    </message>
    <message>
      <source>Only sheet "{read}" was read, not "{other}".</source>
      <translation>Só a aba "{read}" foi lida, e não "{other}".</translation>
    </message>
    <message>
      <source>Only the street is known. Click where the house is.</source>
      <translation>Só a rua é conhecida. Clique onde fica a casa.</translation>
    </message>
    <message>
      <source>Only the street was found. Click the exact place.</source>
      <translation>Só a rua foi encontrada. Clique no local exato.</translation>
    </message>
    <message>
      <source>Onto</source>
      <translation>Para a rua</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Abrir</translation>
    </message>
    <message>
      <source>Open a project</source>
      <translation>Abrir um projeto</translation>
    </message>
    <message>
      <source>Open recent</source>
      <translation>Abrir recente</translation>
    </message>
    <message>
      <source>Open scenario</source>
      <translation>Abrir cenário</translation>
    </message>
    <message>
      <source>Open the demo</source>
      <translation>Abrir a demonstração</translation>
    </message>
    <message>
      <source>OpenStreetMap, shapefile, GeoPackage, GeoJSON, MapInfo or GraphML</source>
      <translation>OpenStreetMap, shapefile, GeoPackage, GeoJSON, MapInfo ou GraphML</translation>
    </message>
    <message>
      <source>Opening {file}…</source>
      <translation>Abrindo {file}…</translation>
    </message>
    <message>
      <source>Open…</source>
      <translation>Abrir…</translation>
    </message>
    <message>
      <source>Optimise</source>
      <translation>Otimizar</translation>
    </message>
    <message>
      <source>Optimise everything</source>
      <translation>Otimizar tudo</translation>
    </message>
    <message>
      <source>Optimise for fuel</source>
      <translation>Otimizar o combustível</translation>
    </message>
    <message>
      <source>Optimise…</source>
      <translation>Otimizar…</translation>
    </message>
    <message>
      <source>Or choose a line…</source>
      <translation>Ou escolha uma linha…</translation>
    </message>
    <message>
      <source>Order</source>
      <translation>Ordem</translation>
    </message>
    <message>
      <source>Other name</source>
      <translation>Outro nome</translation>
    </message>
    <message>
      <source>Others whose line or stop changed: {count}</source>
      <translation>Outras pessoas que mudaram de linha ou de parada: {count}</translation>
    </message>
    <message>
      <source>Outbound</source>
      <translation>Volta</translation>
    </message>
    <message>
      <source>Outbound km</source>
      <translation>Km de volta</translation>
    </message>
    <message>
      <source>Overpasses</source>
      <translation>Viadutos</translation>
    </message>
    <message>
      <source>Page {page} of {pages}</source>
      <translation>Página {page} de {pages}</translation>
    </message>
    <message>
      <source>Paper</source>
      <translation>Papel</translation>
    </message>
    <message>
      <source>Passengers</source>
      <translation>Passageiros</translation>
    </message>
    <message>
      <source>People</source>
      <translation>Pessoas</translation>
    </message>
    <message>
      <source>People affected</source>
      <translation>Pessoas afetadas</translation>
    </message>
    <message>
      <source>Perhaps: {places}</source>
      <translation>Talvez: {places}</translation>
    </message>
    <message>
      <source>Person</source>
      <translation>Pessoa</translation>
    </message>
    <message>
      <source>Personal rules</source>
      <translation>Regras pessoais</translation>
    </message>
    <message>
      <source>Pick on the map</source>
      <translation>Marcar no mapa</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>Local</translation>
    </message>
    <message>
      <source>Place a workplace on the map</source>
      <translation>Marcar um local de trabalho no mapa</translation>
    </message>
    <message>
      <source>Place addresses again</source>
      <translation>Localizar os endereços de novo</translation>
    </message>
    <message>
      <source>Place home</source>
      <translation>Localizar residência</translation>
    </message>
    <message>
      <source>Place the home on the map</source>
      <translation>Marcar a residência no mapa</translation>
    </message>
    <message>
      <source>Place {who}</source>
      <translation>Alocar {who}</translation>
    </message>
    <message>
      <source>Placed by its street alone</source>
      <translation>Localizado só pela rua</translation>
    </message>
    <message>
      <source>Placed: {placed}, of which approximate: {approximate}. To review: {review}. Not found: {lost}.</source>
      <translation>Localizados: {placed}, dos quais aproximados: {approximate}. A revisar: {review}. Não encontrados: {lost}.</translation>
    </message>
    <message>
      <source>Placing addresses</source>
      <translation>Localizando os endereços</translation>
    </message>
    <message>
      <source>Plan an employer's charter-bus lines. With no command, open the window.</source>
      <translation>Planeja as linhas de ônibus fretado de um empregador. Sem comando, abre a janela.</translation>
    </message>
    <message>
      <source>Plan both directions.</source>
      <translation>Planeje os dois sentidos.</translation>
    </message>
    <message>
      <source>Plan everyone without a route</source>
      <translation>Planejar todos os que estão sem rota</translation>
    </message>
    <message>
      <source>Plan everyone without a route, or move them to a line.</source>
      <translation>Planeje todos os que estão sem rota ou mova a pessoa para uma linha.</translation>
    </message>
    <message>
      <source>Plan everyone without a route.</source>
      <translation>Planeje todos os que estão sem rota.</translation>
    </message>
    <message>
      <source>Plan everything</source>
      <translation>Planejar tudo</translation>
    </message>
    <message>
      <source>Plan shift-change runs</source>
      <translation>Planejar viagens de troca de turno</translation>
    </message>
    <message>
      <source>Plan the lines now</source>
      <translation>Planejar as linhas agora</translation>
    </message>
    <message>
      <source>Plan their trips</source>
      <translation>Planejar as suas viagens</translation>
    </message>
    <message>
      <source>Plan your staff's bus lines.</source>
      <translation>Planeje as linhas de fretado dos seus funcionários.</translation>
    </message>
    <message>
      <source>Planning for each limit…</source>
      <translation>Planejando para cada limite…</translation>
    </message>
    <message>
      <source>Plans</source>
      <translation>Planos</translation>
    </message>
    <message>
      <source>Plans their riders afresh, together. The other lines stand.</source>
      <translation>Planeja de novo os seus passageiros, em conjunto. As outras linhas não mudam.</translation>
    </message>
    <message>
      <source>Polygons (*.shp *.zip *.gpkg *.geojson *.json *.kml *.kmz *.tab *.mif);;All files (*)</source>
      <translation>Polígonos (*.shp *.zip *.gpkg *.geojson *.json *.kml *.kmz *.tab *.mif);;Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>Postcode</source>
      <translation>CEP</translation>
    </message>
    <message>
      <source>Prefer the city's bus stops</source>
      <translation>Preferir as paradas municipais</translation>
    </message>
    <message>
      <source>Press Start to plan all the staff once for each limit.</source>
      <translation>Clique em Iniciar para planejar todos os funcionários uma vez para cada limite.</translation>
    </message>
    <message>
      <source>Press a candidate's number to accept it, or click where the home is. Space skips.</source>
      <translation>Tecle o número de uma sugestão para aceitá-la, ou clique onde fica a residência. Espaço pula.</translation>
    </message>
    <message>
      <source>Preview, print or save a report</source>
      <translation>Visualizar, imprimir ou salvar um relatório</translation>
    </message>
    <message>
      <source>Price of a driver's hour</source>
      <translation>Preço da hora do motorista</translation>
    </message>
    <message>
      <source>Price of a km walked</source>
      <translation>Preço do km caminhado</translation>
    </message>
    <message>
      <source>Price of a litre of fuel</source>
      <translation>Preço do litro de combustível</translation>
    </message>
    <message>
      <source>Price of a voucher</source>
      <translation>Preço do vale-transporte</translation>
    </message>
    <message>
      <source>Price of an hour ridden</source>
      <translation>Preço da hora a bordo</translation>
    </message>
    <message>
      <source>Price of changing someone's trip</source>
      <translation>Preço de mudar a viagem de alguém</translation>
    </message>
    <message>
      <source>Price per km</source>
      <translation>Preço por km</translation>
    </message>
    <message>
      <source>Prices</source>
      <translation>Preços</translation>
    </message>
    <message>
      <source>Prices and stocks need a row for each node, and a column for each demand.</source>
      <translation>Preços e estoques precisam de uma linha para cada nó e de uma coluna para cada demanda.</translation>
    </message>
    <message>
      <source>Prices and vehicles</source>
      <translation>Preços e veículos</translation>
    </message>
    <message>
      <source>Prices and vehicles…</source>
      <translation>Preços e veículos…</translation>
    </message>
    <message>
      <source>Print reports</source>
      <translation>Imprimir relatórios</translation>
    </message>
    <message>
      <source>Printed under every map</source>
      <translation>Impresso sob cada mapa</translation>
    </message>
    <message>
      <source>Printing: {title}</source>
      <translation>Imprimindo: {title}</translation>
    </message>
    <message>
      <source>Printing…</source>
      <translation>Imprimindo…</translation>
    </message>
    <message>
      <source>Print…</source>
      <translation>Imprimir…</translation>
    </message>
    <message>
      <source>Problem</source>
      <translation>Problema</translation>
    </message>
    <message>
      <source>Product {product} has a demand of {demand}, but all markets together stock only {stock}.</source>
      <translation>O produto {product} tem demanda de {demand}, mas todos os mercados juntos só têm {stock} em estoque.</translation>
    </message>
    <message>
      <source>Product {product} is listed twice.</source>
      <translation>O produto {product} aparece duas vezes.</translation>
    </message>
    <message>
      <source>Project</source>
      <translation>Projeto</translation>
    </message>
    <message>
      <source>Project name</source>
      <translation>Nome do projeto</translation>
    </message>
    <message>
      <source>Put lines under contract</source>
      <translation>Vincular linhas a contrato</translation>
    </message>
    <message>
      <source>Put routes in one pass</source>
      <translation>Pôr rotas em passagem única</translation>
    </message>
    <message>
      <source>Put the panels back</source>
      <translation>Restaurar os painéis</translation>
    </message>
    <message>
      <source>Put the routes in one pass, or move the stop to another line.</source>
      <translation>Ponha as rotas em passagem única ou mova a parada para outra linha.</translation>
    </message>
    <message>
      <source>Putting the districts in one pass</source>
      <translation>Pondo os bairros em passagem única</translation>
    </message>
    <message>
      <source>Putting the stops in order</source>
      <translation>Ordenando as paradas</translation>
    </message>
    <message>
      <source>Qt cannot start, as a system library is missing ({cause}). On Debian or Ubuntu, run:
  sudo apt-get install {packages}</source>
      <translation>O Qt não pôde iniciar porque falta uma biblioteca do sistema ({cause}). No Debian ou no Ubuntu, execute:
  sudo apt-get install {packages}</translation>
    </message>
    <message>
      <source>Quit</source>
      <translation>Sair</translation>
    </message>
    <message>
      <source>Re-optimise lines</source>
      <translation>Reotimizar linhas</translation>
    </message>
    <message>
      <source>Re-optimise route</source>
      <translation>Reotimizar rota</translation>
    </message>
    <message>
      <source>Re-optimise the line, or amend the contract.</source>
      <translation>Reotimize a linha ou faça um aditivo ao contrato.</translation>
    </message>
    <message>
      <source>Re-optimise the line.</source>
      <translation>Reotimize a linha.</translation>
    </message>
    <message>
      <source>Re-optimise the selected lines</source>
      <translation>Reotimizar as linhas selecionadas</translation>
    </message>
    <message>
      <source>Re-optimise this route</source>
      <translation>Reotimizar esta rota</translation>
    </message>
    <message>
      <source>Reaches {stop} at {time}</source>
      <translation>Chega a {stop} às {time}</translation>
    </message>
    <message>
      <source>Reading the backup…</source>
      <translation>Lendo o backup…</translation>
    </message>
    <message>
      <source>Reading the fields</source>
      <translation>Lendo os campos</translation>
    </message>
    <message>
      <source>Reading the map</source>
      <translation>Lendo o mapa</translation>
    </message>
    <message>
      <source>Reading {file}</source>
      <translation>Lendo {file}</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>Lendo…</translation>
    </message>
    <message>
      <source>Ready to plan</source>
      <translation>Pronto para planejar</translation>
    </message>
    <message>
      <source>Reason and remedy</source>
      <translation>Motivo e solução</translation>
    </message>
    <message>
      <source>Recent projects</source>
      <translation>Projetos recentes</translation>
    </message>
    <message>
      <source>Records</source>
      <translation>Cadastros</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Refazer</translation>
    </message>
    <message>
      <source>Redo lines, keeping the stops</source>
      <translation>Refazer linhas, mantendo as paradas</translation>
    </message>
    <message>
      <source>Redo “{change}”</source>
      <translation>Refazer “{change}”</translation>
    </message>
    <message>
      <source>Redone: {change}</source>
      <translation>Refeito: {change}</translation>
    </message>
    <message>
      <source>Redraw stretch</source>
      <translation>Redesenhar trecho</translation>
    </message>
    <message>
      <source>Release a line from its contract, or add a vehicle.</source>
      <translation>Libere uma linha do contrato ou adicione um veículo.</translation>
    </message>
    <message>
      <source>Release and replan</source>
      <translation>Liberar e replanejar</translation>
    </message>
    <message>
      <source>Release and replan lines</source>
      <translation>Liberar e replanejar linhas</translation>
    </message>
    <message>
      <source>Release expiring lines</source>
      <translation>Liberar linhas a vencer</translation>
    </message>
    <message>
      <source>Release expiring lines…</source>
      <translation>Liberar linhas a vencer…</translation>
    </message>
    <message>
      <source>Release lines</source>
      <translation>Liberar linhas</translation>
    </message>
    <message>
      <source>Release the line and plan it again, or renew the contract.</source>
      <translation>Libere a linha e planeje-a de novo, ou renove o contrato.</translation>
    </message>
    <message>
      <source>Remedy</source>
      <translation>Solução</translation>
    </message>
    <message>
      <source>Remove all</source>
      <translation>Remover todas</translation>
    </message>
    <message>
      <source>Remove city stops</source>
      <translation>Remover paradas municipais</translation>
    </message>
    <message>
      <source>Remove correction</source>
      <translation>Remover correção</translation>
    </message>
    <message>
      <source>Remove stop from route</source>
      <translation>Retirar parada da rota</translation>
    </message>
    <message>
      <source>Remove the via points</source>
      <translation>Remover os pontos de passagem</translation>
    </message>
    <message>
      <source>Remove via points</source>
      <translation>Remover pontos de passagem</translation>
    </message>
    <message>
      <source>Remove {count} corrections</source>
      <translation>Remover {count} correções</translation>
    </message>
    <message>
      <source>Rename</source>
      <translation>Renomear</translation>
    </message>
    <message>
      <source>Rename district</source>
      <translation>Renomear bairro</translation>
    </message>
    <message>
      <source>Rename stop</source>
      <translation>Renomear parada</translation>
    </message>
    <message>
      <source>Rename yard site</source>
      <translation>Renomear terreno para garagem</translation>
    </message>
    <message>
      <source>Reorder stops</source>
      <translation>Reordenar paradas</translation>
    </message>
    <message>
      <source>Reorder the stops.</source>
      <translation>Reordene as paradas.</translation>
    </message>
    <message>
      <source>Repair</source>
      <translation>Reparar</translation>
    </message>
    <message>
      <source>Repair broken routes</source>
      <translation>Reparar rotas irregulares</translation>
    </message>
    <message>
      <source>Repair routes</source>
      <translation>Reparar rotas</translation>
    </message>
    <message>
      <source>Repair the plan</source>
      <translation>Reparar o plano</translation>
    </message>
    <message>
      <source>Repair the route, or correct the street.</source>
      <translation>Repare a rota ou corrija a rua.</translation>
    </message>
    <message>
      <source>Repair with few changes</source>
      <translation>Reparar com poucas mudanças</translation>
    </message>
    <message>
      <source>Replace map</source>
      <translation>Substituir mapa</translation>
    </message>
    <message>
      <source>Replace the map</source>
      <translation>Substituir o mapa</translation>
    </message>
    <message>
      <source>Replace the map…</source>
      <translation>Substituir o mapa…</translation>
    </message>
    <message>
      <source>Replacing the map…</source>
      <translation>Substituindo o mapa…</translation>
    </message>
    <message>
      <source>Reports</source>
      <translation>Relatórios</translation>
    </message>
    <message>
      <source>Restore a backup</source>
      <translation>Restaurar um backup</translation>
    </message>
    <message>
      <source>Restore backup</source>
      <translation>Restaurar backup</translation>
    </message>
    <message>
      <source>Returns</source>
      <translation>Reentradas</translation>
    </message>
    <message>
      <source>Review addresses</source>
      <translation>Revisar endereços</translation>
    </message>
    <message>
      <source>Ride (min)</source>
      <translation>Viagem (min)</translation>
    </message>
    <message>
      <source>Ride up to {minutes} min</source>
      <translation>Viagem de até {minutes} min</translation>
    </message>
    <message>
      <source>Rider</source>
      <translation>Passageiro</translation>
    </message>
    <message>
      <source>Riders</source>
      <translation>Passageiros</translation>
    </message>
    <message>
      <source>Riders / seats</source>
      <translation>Passageiros / lugares</translation>
    </message>
    <message>
      <source>Riders: {riders} · {km} km · {cost} a day</source>
      <translation>Passageiros: {riders} · {km} km · {cost} por dia</translation>
    </message>
    <message>
      <source>Rides</source>
      <translation>Viaja</translation>
    </message>
    <message>
      <source>Rides only in a direction that this scenario does not plan.</source>
      <translation>Só viaja em um sentido que este cenário não planeja.</translation>
    </message>
    <message>
      <source>Riding</source>
      <translation>Com rota</translation>
    </message>
    <message>
      <source>Road class</source>
      <translation>Classe da via</translation>
    </message>
    <message>
      <source>Rolling resistance</source>
      <translation>Resistência ao rolamento</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>Rota</translation>
    </message>
    <message>
      <source>Route sheets</source>
      <translation>Folhas de rota</translation>
    </message>
    <message>
      <source>Route sheets for the drivers, and lists for the riders.</source>
      <translation>Folhas de rota para os motoristas e listas para os passageiros.</translation>
    </message>
    <message>
      <source>Route {number}: {nodes}</source>
      <translation>Rota {number}: {nodes}</translation>
    </message>
    <message>
      <source>Routes and stops for map apps. No personal data.</source>
      <translation>Rotas e paradas para aplicativos de mapas. Sem dados pessoais.</translation>
    </message>
    <message>
      <source>Routes put in one pass: {km} km a day.</source>
      <translation>Rotas postas em passagem única: {km} km por dia.</translation>
    </message>
    <message>
      <source>Routes repaired: {change} km</source>
      <translation>Rotas reparadas: {change} km</translation>
    </message>
    <message>
      <source>Routes, stops and homes for a GIS. It holds employees' ids and homes.</source>
      <translation>Rotas, paradas e residências para um SIG. Contém as matrículas e as residências dos funcionários.</translation>
    </message>
    <message>
      <source>Row</source>
      <translation>Linha</translation>
    </message>
    <message>
      <source>Row {row} holds totals, so it was left out.</source>
      <translation>A linha {row} contém totais, por isso foi ignorada.</translation>
    </message>
    <message>
      <source>Rows: {rows}, all readable.</source>
      <translation>Linhas: {rows}, todas legíveis.</translation>
    </message>
    <message>
      <source>Rows: {rows}. {count} has a problem.</source>
      <translation>Linhas: {rows}. {count} tem problema.</translation>
    </message>
    <message>
      <source>Rows: {rows}. {count} have problems.</source>
      <translation>Linhas: {rows}. {count} têm problemas.</translation>
    </message>
    <message>
      <source>Rules</source>
      <translation>Regras</translation>
    </message>
    <message>
      <source>Rules…</source>
      <translation>Regras…</translation>
    </message>
    <message>
      <source>Runs need trips home of shift {ending} and trips to work of shift {starting}, each for one and the same workplace and with no lock, via point or contract. Plan those shifts first, or free their lines.</source>
      <translation>A troca de turno precisa de viagens de volta do turno {ending} e de ida do turno {starting}, todas de um mesmo local de trabalho e sem trava, ponto de passagem ou contrato. Planeje primeiro esses turnos ou libere as suas linhas.</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>Salvar</translation>
    </message>
    <message>
      <source>Save a staff template</source>
      <translation>Salvar um modelo de lista de funcionários</translation>
    </message>
    <message>
      <source>Save a staff template…</source>
      <translation>Salvar um modelo de lista de funcionários…</translation>
    </message>
    <message>
      <source>Save a template…</source>
      <translation>Salvar um modelo…</translation>
    </message>
    <message>
      <source>Save as PDF</source>
      <translation>Salvar como PDF</translation>
    </message>
    <message>
      <source>Save as PDF…</source>
      <translation>Salvar como PDF…</translation>
    </message>
    <message>
      <source>Save as…</source>
      <translation>Salvar como…</translation>
    </message>
    <message>
      <source>Save the project as</source>
      <translation>Salvar o projeto como</translation>
    </message>
    <message>
      <source>Saved as {file}.</source>
      <translation>Salvo como {file}.</translation>
    </message>
    <message>
      <source>Saved {file}</source>
      <translation>Arquivo salvo: {file}</translation>
    </message>
    <message>
      <source>Saved {file}. Fill it in, in place of its two examples, and import it.</source>
      <translation>Arquivo salvo: {file}. Preencha-o, no lugar dos dois exemplos, e importe-o.</translation>
    </message>
    <message>
      <source>Saving the project</source>
      <translation>Salvando o projeto</translation>
    </message>
    <message>
      <source>Scenario</source>
      <translation>Cenário</translation>
    </message>
    <message>
      <source>Scenario "{name}" has no lines yet. Plan it first.</source>
      <translation>O cenário "{name}" ainda não tem linhas. Planeje-o primeiro.</translation>
    </message>
    <message>
      <source>Scenario "{name}" has {count} line, which seats {riders} of {staff} employees.</source>
      <translation>O cenário "{name}" tem {count} linha, que leva {riders} de {staff} funcionários.</translation>
    </message>
    <message>
      <source>Scenario "{name}" has {count} lines, which seat {riders} of {staff} employees.</source>
      <translation>O cenário "{name}" tem {count} linhas, que levam {riders} de {staff} funcionários.</translation>
    </message>
    <message>
      <source>Scenario "{scenario}" has lines that use "{name}". Give them another vehicle type first.</source>
      <translation>O cenário "{scenario}" tem linhas que usam "{name}". Dê-lhes primeiro outro tipo de veículo.</translation>
    </message>
    <message>
      <source>Scenarios</source>
      <translation>Cenários</translation>
    </message>
    <message>
      <source>Search</source>
      <translation>Buscar</translation>
    </message>
    <message>
      <source>Searching for shift-change runs</source>
      <translation>Buscando viagens de troca de turno</translation>
    </message>
    <message>
      <source>Searching for shorter lines</source>
      <translation>Buscando linhas mais curtas</translation>
    </message>
    <message>
      <source>Searching for the best route</source>
      <translation>Buscando a melhor rota</translation>
    </message>
    <message>
      <source>Searching for the best sites</source>
      <translation>Buscando os melhores terrenos</translation>
    </message>
    <message>
      <source>Searching…</source>
      <translation>Buscando…</translation>
    </message>
    <message>
      <source>Seating the staff</source>
      <translation>Alocando os funcionários</translation>
    </message>
    <message>
      <source>Seats</source>
      <translation>Lugares</translation>
    </message>
    <message>
      <source>Seats newcomers and tidies up after leavers, with a price on each change to someone else's trip.</source>
      <translation>Aloca quem entrou e ajusta as linhas de quem saiu, com um preço para cada mudança na viagem de outra pessoa.</translation>
    </message>
    <message>
      <source>Seats on a bus</source>
      <translation>Lugares por ônibus</translation>
    </message>
    <message>
      <source>Second</source>
      <translation>Segundo</translation>
    </message>
    <message>
      <source>Seconds for each</source>
      <translation>Segundos para cada</translation>
    </message>
    <message>
      <source>Seconds to search</source>
      <translation>Segundos de busca</translation>
    </message>
    <message>
      <source>See who and why</source>
      <translation>Ver quem e por quê</translation>
    </message>
    <message>
      <source>Select and move</source>
      <translation>Selecionar e mover</translation>
    </message>
    <message>
      <source>Select everyone without a route</source>
      <translation>Selecionar todos os que estão sem rota</translation>
    </message>
    <message>
      <source>Select one line first.</source>
      <translation>Selecione primeiro uma só linha.</translation>
    </message>
    <message>
      <source>Select one or more lines first.</source>
      <translation>Selecione primeiro uma ou mais linhas.</translation>
    </message>
    <message>
      <source>Select the riders</source>
      <translation>Selecionar os passageiros</translation>
    </message>
    <message>
      <source>Select their homes on the map, or their rows in the records, first.</source>
      <translation>Selecione primeiro as residências no mapa, ou os funcionários nos cadastros.</translation>
    </message>
    <message>
      <source>Select these employees</source>
      <translation>Selecionar estes funcionários</translation>
    </message>
    <message>
      <source>Select two or more lines to merge.</source>
      <translation>Selecione duas ou mais linhas para unir.</translation>
    </message>
    <message>
      <source>Select with a box</source>
      <translation>Selecionar com retângulo</translation>
    </message>
    <message>
      <source>Select with a lasso</source>
      <translation>Selecionar com laço</translation>
    </message>
    <message>
      <source>Selection</source>
      <translation>Seleção</translation>
    </message>
    <message>
      <source>Sent to the printer.</source>
      <translation>Enviado à impressora.</translation>
    </message>
    <message>
      <source>Separate trips</source>
      <translation>Viagens separadas</translation>
    </message>
    <message>
      <source>Serve each district in one pass</source>
      <translation>Atender cada bairro em passagem única</translation>
    </message>
    <message>
      <source>Server</source>
      <translation>Servidor</translation>
    </message>
    <message>
      <source>Server address</source>
      <translation>Endereço do servidor</translation>
    </message>
    <message>
      <source>Serving them would take a line past its contracted km.</source>
      <translation>Atender esta pessoa faria uma linha passar dos km contratados.</translation>
    </message>
    <message>
      <source>Set a speed</source>
      <translation>Definir uma velocidade</translation>
    </message>
    <message>
      <source>Set the speed, then click a street.</source>
      <translation>Defina a velocidade e clique em uma rua.</translation>
    </message>
    <message>
      <source>Several places are called "{name}". Choose one by its box:
{choices}</source>
      <translation>Há vários lugares chamados "{name}". Escolha um pelo seu retângulo:
{choices}</translation>
    </message>
    <message>
      <source>Sharing the stops out among the buses</source>
      <translation>Distribuindo as paradas entre os ônibus</translation>
    </message>
    <message>
      <source>Sheet: {name}</source>
      <translation>Aba: {name}</translation>
    </message>
    <message>
      <source>Shift</source>
      <translation>Turno</translation>
    </message>
    <message>
      <source>Shift change</source>
      <translation>Troca de turno</translation>
    </message>
    <message>
      <source>Shift ends</source>
      <translation>Fim do turno</translation>
    </message>
    <message>
      <source>Shift starts</source>
      <translation>Início do turno</translation>
    </message>
    <message>
      <source>Shift that comes to work</source>
      <translation>Turno que vem trabalhar</translation>
    </message>
    <message>
      <source>Shift that goes home</source>
      <translation>Turno que vai para casa</translation>
    </message>
    <message>
      <source>Shift {shift}</source>
      <translation>Turno {shift}</translation>
    </message>
    <message>
      <source>Shift {shift} needs {needed} of "{vehicle}"; the fleet has {count}.</source>
      <translation>O turno {shift} precisa de {needed} de "{vehicle}"; a frota tem {count}.</translation>
    </message>
    <message>
      <source>Shift's hours</source>
      <translation>Horário do turno</translation>
    </message>
    <message>
      <source>Shift-change run</source>
      <translation>Viagem de troca de turno</translation>
    </message>
    <message>
      <source>Shift-change runs</source>
      <translation>Viagens de troca de turno</translation>
    </message>
    <message>
      <source>Shift-change runs need two shifts, and everyone here works the same one.</source>
      <translation>A troca de turno precisa de dois turnos, e aqui todos trabalham no mesmo.</translation>
    </message>
    <message>
      <source>Shift-change runs…</source>
      <translation>Viagens de troca de turno…</translation>
    </message>
    <message>
      <source>Shifts: {shifts}.</source>
      <translation>Turnos: {shifts}.</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Mostrar</translation>
    </message>
    <message>
      <source>Show all fields and settings</source>
      <translation>Mostrar todos os campos e ajustes</translation>
    </message>
    <message>
      <source>Show all lines again (Esc)</source>
      <translation>Mostrar todas as linhas de novo (Esc)</translation>
    </message>
    <message>
      <source>Show its lines</source>
      <translation>Mostrar as suas linhas</translation>
    </message>
    <message>
      <source>Show on the map</source>
      <translation>Mostrar no mapa</translation>
    </message>
    <message>
      <source>Show or hide the tables of employees, stops, scenarios, fleet and contracts</source>
      <translation>Mostrar ou ocultar as tabelas de funcionários, paradas, cenários, frota e contratos</translation>
    </message>
    <message>
      <source>Show the findings</source>
      <translation>Mostrar as ocorrências</translation>
    </message>
    <message>
      <source>Show the homes and lines of one shift on the map.</source>
      <translation>Mostrar no mapa as residências e as linhas de um só turno.</translation>
    </message>
    <message>
      <source>Show the list</source>
      <translation>Mostrar a lista</translation>
    </message>
    <message>
      <source>Show the route</source>
      <translation>Mostrar a rota</translation>
    </message>
    <message>
      <source>Show the whole plan</source>
      <translation>Mostrar o plano inteiro</translation>
    </message>
    <message>
      <source>Show tiles</source>
      <translation>Mostrar o mapa de fundo</translation>
    </message>
    <message>
      <source>Side</source>
      <translation>Lado</translation>
    </message>
    <message>
      <source>Site</source>
      <translation>Terreno</translation>
    </message>
    <message>
      <source>Site {number}</source>
      <translation>Terreno {number}</translation>
    </message>
    <message>
      <source>Sites (*.csv *.xlsx *.xls *.ods *.shp *.zip *.gpkg *.geojson *.json *.kml *.kmz *.gpx *.tab *.mif);;All files (*)</source>
      <translation>Terrenos (*.csv *.xlsx *.xls *.ods *.shp *.zip *.gpkg *.geojson *.json *.kml *.kmz *.gpx *.tab *.mif);;Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>Sites: {sites}</source>
      <translation>Terrenos: {sites}</translation>
    </message>
    <message>
      <source>Skip</source>
      <translation>Pular</translation>
    </message>
    <message>
      <source>Skip for now</source>
      <translation>Pular por enquanto</translation>
    </message>
    <message>
      <source>Someone is better or worse off when their trip changes by {minutes} minutes or more, with a minute on foot counted as two.</source>
      <translation>Uma pessoa melhora ou piora quando a sua viagem muda {minutes} minutos ou mais, contando cada minuto a pé como dois.</translation>
    </message>
    <message>
      <source>Something went wrong in gisroute. Your work is saved up to the last finished change.</source>
      <translation>Algo deu errado no gisroute. O seu trabalho está salvo até a última alteração concluída.</translation>
    </message>
    <message>
      <source>South, west, north, east, in degrees</source>
      <translation>Sul, oeste, norte, leste, em graus</translation>
    </message>
    <message>
      <source>Spare seats</source>
      <translation>Lugares de reserva</translation>
    </message>
    <message>
      <source>Speed</source>
      <translation>Velocidade</translation>
    </message>
    <message>
      <source>Speed (km/h)</source>
      <translation>Velocidade (km/h)</translation>
    </message>
    <message>
      <source>Speed factor</source>
      <translation>Fator de velocidade</translation>
    </message>
    <message>
      <source>Speed factor, {shift}</source>
      <translation>Fator de velocidade, {shift}</translation>
    </message>
    <message>
      <source>Speed limit</source>
      <translation>Limite de velocidade</translation>
    </message>
    <message>
      <source>Speeds (m/s): {speeds}</source>
      <translation>Velocidades (m/s): {speeds}</translation>
    </message>
    <message>
      <source>Speeds are means in km/h. The advised one costs least in fuel and driver, within the limit and the stops' time windows; in town that is mostly the limit.</source>
      <translation>As velocidades são médias em km/h. A sugerida é a de menor custo de combustível e motorista, dentro do limite e das janelas de tempo das paradas; na cidade, costuma ser o próprio limite.</translation>
    </message>
    <message>
      <source>Split line</source>
      <translation>Dividir linha</translation>
    </message>
    <message>
      <source>Split the line at the stop</source>
      <translation>Dividir a linha na parada</translation>
    </message>
    <message>
      <source>Split the line, or re-optimise it.</source>
      <translation>Divida a linha ou reotimize-a.</translation>
    </message>
    <message>
      <source>Splitting at this stop would leave one of the lines with no riders. Choose another.</source>
      <translation>Dividir nesta parada deixaria uma das linhas sem passageiros. Escolha outra.</translation>
    </message>
    <message>
      <source>Spreadsheets (*.xlsx)</source>
      <translation>Planilhas (*.xlsx)</translation>
    </message>
    <message>
      <source>St&amp;aff</source>
      <translation>&amp;Funcionários</translation>
    </message>
    <message>
      <source>Staff</source>
      <translation>Funcionários</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>Iniciar</translation>
    </message>
    <message>
      <source>Starts</source>
      <translation>Início</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Parada</translation>
    </message>
    <message>
      <source>Stop at {time}</source>
      <translation>Pare às {time}</translation>
    </message>
    <message>
      <source>Stop searching</source>
      <translation>Interromper</translation>
    </message>
    <message>
      <source>Stop wherever is best</source>
      <translation>Parar onde for melhor</translation>
    </message>
    <message>
      <source>Stop {stop} has a load of {load:g}, but the largest vehicle holds {room:g}.</source>
      <translation>A parada {stop} tem carga de {load:g}, mas o maior veículo comporta {room:g}.</translation>
    </message>
    <message>
      <source>Stopping keeps the best plan found so far.</source>
      <translation>Ao interromper, fica o melhor plano encontrado até agora.</translation>
    </message>
    <message>
      <source>Stops</source>
      <translation>Paradas</translation>
    </message>
    <message>
      <source>Stops: {stops}</source>
      <translation>Paradas: {stops}</translation>
    </message>
    <message>
      <source>Street</source>
      <translation>Rua</translation>
    </message>
    <message>
      <source>Street and number</source>
      <translation>Rua e número</translation>
    </message>
    <message>
      <source>Street by street</source>
      <translation>Rua por rua</translation>
    </message>
    <message>
      <source>Street corrections</source>
      <translation>Correções de ruas</translation>
    </message>
    <message>
      <source>Street maps (*.pbf *.osm *.gz *.bz2 *.shp *.zip *.gpkg *.geojson *.json *.tab *.mif *.graphml);;All files (*)</source>
      <translation>Mapas de ruas (*.pbf *.osm *.gz *.bz2 *.shp *.zip *.gpkg *.geojson *.json *.tab *.mif *.graphml);;Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>Street name</source>
      <translation>Nome da rua</translation>
    </message>
    <message>
      <source>Street names</source>
      <translation>Nomes das ruas</translation>
    </message>
    <message>
      <source>Street or stop</source>
      <translation>Rua ou parada</translation>
    </message>
    <message>
      <source>Street type (Rua, Avenida)</source>
      <translation>Tipo de logradouro (Rua, Avenida)</translation>
    </message>
    <message>
      <source>Streets</source>
      <translation>Ruas</translation>
    </message>
    <message>
      <source>Streets come from OpenStreetMap. Only the place's name and box are sent.</source>
      <translation>As ruas vêm do OpenStreetMap. Só o nome do lugar e o retângulo são enviados.</translation>
    </message>
    <message>
      <source>Student {student} has no stop within the walk of {walk:g}.</source>
      <translation>O aluno {student} não tem parada dentro da caminhada de {walk:g}.</translation>
    </message>
    <message>
      <source>Such as EPSG:31983</source>
      <translation>Como EPSG:31983</translation>
    </message>
    <message>
      <source>Summary</source>
      <translation>Resumo</translation>
    </message>
    <message>
      <source>Surname</source>
      <translation>Sobrenome</translation>
    </message>
    <message>
      <source>Switch between inbound and outbound</source>
      <translation>Alternar entre ida e volta</translation>
    </message>
    <message>
      <source>Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*)</source>
      <translation>Tabelas (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>Tables must hold only numbers, in rows of one length.</source>
      <translation>As tabelas devem conter só números, em linhas do mesmo tamanho.</translation>
    </message>
    <message>
      <source>Take from the map</source>
      <translation>Usar as do mapa</translation>
    </message>
    <message>
      <source>Take off their line</source>
      <translation>Retirar da linha</translation>
    </message>
    <message>
      <source>Take one shift home and collect the next in one round trip</source>
      <translation>Levar um turno para casa e trazer o seguinte em uma só viagem</translation>
    </message>
    <message>
      <source>Take riders off their line</source>
      <translation>Retirar passageiros da linha</translation>
    </message>
    <message>
      <source>Take stops off the run, or delete it and plan its riders again.</source>
      <translation>Retire paradas da viagem, ou exclua-a e planeje de novo os seus passageiros.</translation>
    </message>
    <message>
      <source>Take the stop off this route</source>
      <translation>Retirar a parada desta rota</translation>
    </message>
    <message>
      <source>Take them off the line.</source>
      <translation>Retire a pessoa da linha.</translation>
    </message>
    <message>
      <source>Take them off this route.</source>
      <translation>Retire a pessoa desta rota.</translation>
    </message>
    <message>
      <source>Takes a voucher</source>
      <translation>Aceita vale-transporte</translation>
    </message>
    <message>
      <source>That address is not on this map. Try another spelling, or click the place.</source>
      <translation>Esse endereço não está neste mapa. Tente outra grafia ou clique no local.</translation>
    </message>
    <message>
      <source>That area has {area} km², past the limit of {limit} km². Give a smaller box.</source>
      <translation>Essa área tem {area} km², acima do limite de {limit} km². Informe um retângulo menor.</translation>
    </message>
    <message>
      <source>That place is off the map. Write the latitude first.</source>
      <translation>Esse lugar fica fora do mapa. Escreva a latitude primeiro.</translation>
    </message>
    <message>
      <source>The address is in doubt.</source>
      <translation>O endereço é duvidoso.</translation>
    </message>
    <message>
      <source>The address must start with https:// and hold {fields}.</source>
      <translation>O endereço deve começar com https:// e conter {fields}.</translation>
    </message>
    <message>
      <source>The address was not found on the map.</source>
      <translation>O endereço não foi encontrado no mapa.</translation>
    </message>
    <message>
      <source>The arrows' bearing field</source>
      <translation>Campo de azimute das setas</translation>
    </message>
    <message>
      <source>The average home is {distance} from a yard. Buses run {km} km empty a day.</source>
      <translation>Em média, as residências ficam a {distance} de uma garagem. Os ônibus rodam {km} km ociosos por dia.</translation>
    </message>
    <message>
      <source>The best stops and order for the riders of the route shown in Details.</source>
      <translation>As melhores paradas e a melhor ordem para os passageiros da rota mostrada em Detalhes.</translation>
    </message>
    <message>
      <source>The bus comes to the stop within the times shown. Be there by the first.</source>
      <translation>O ônibus passa na parada entre os horários indicados. Esteja lá no primeiro deles.</translation>
    </message>
    <message>
      <source>The bus stops at their door</source>
      <translation>O ônibus para na porta de casa</translation>
    </message>
    <message>
      <source>The buses need somewhere to go.</source>
      <translation>Os ônibus precisam de um destino.</translation>
    </message>
    <message>
      <source>The capacity and the number of vehicles must be at least 1.</source>
      <translation>A capacidade e o número de veículos devem ser de pelo menos 1.</translation>
    </message>
    <message>
      <source>The changes in going from "{first}" to "{second}".</source>
      <translation>O que muda ao passar de "{first}" para "{second}".</translation>
    </message>
    <message>
      <source>The demand is {units} units, but the vehicles hold only {room}.</source>
      <translation>A demanda é de {units} unidades, mas os veículos só comportam {room}.</translation>
    </message>
    <message>
      <source>The file has more than the limit of {limit} lines.</source>
      <translation>O arquivo passa do limite de {limit} linhas.</translation>
    </message>
    <message>
      <source>The file holds more than the limit of {limit} MB.</source>
      <translation>O arquivo passa do limite de {limit} MB.</translation>
    </message>
    <message>
      <source>The file is empty.</source>
      <translation>O arquivo está vazio.</translation>
    </message>
    <message>
      <source>The files are in {folder}.</source>
      <translation>Os arquivos estão em {folder}.</translation>
    </message>
    <message>
      <source>The fleet has no vehicle for {line}.</source>
      <translation>A frota não tem veículo para {line}.</translation>
    </message>
    <message>
      <source>The fleet is empty. Add a vehicle type first.</source>
      <translation>A frota está vazia. Adicione primeiro um tipo de veículo.</translation>
    </message>
    <message>
      <source>The folder {folder} cannot be written: {cause}.</source>
      <translation>Não foi possível gravar na pasta {folder}: {cause}.</translation>
    </message>
    <message>
      <source>The gap to join must be from 0 to {most:g} m.</source>
      <translation>O vão a unir deve ser de 0 a {most:g} m.</translation>
    </message>
    <message>
      <source>The graph is not a street map. It needs edges, and nodes with x and y in degrees or in its crs.</source>
      <translation>O grafo não é um mapa de ruas. Ele precisa de arestas e de nós com x e y em graus ou no seu crs.</translation>
    </message>
    <message>
      <source>The heading</source>
      <translation>O cabeçalho</translation>
    </message>
    <message>
      <source>The home is far from every street where a bus can stop.</source>
      <translation>A residência fica longe de qualquer rua em que um ônibus possa parar.</translation>
    </message>
    <message>
      <source>The home is far outside the map.</source>
      <translation>A residência está muito fora do mapa.</translation>
    </message>
    <message>
      <source>The id "{id}" is also in row {row}. Give each person their own.</source>
      <translation>A matrícula "{id}" também está na linha {row}. Dê a cada pessoa a sua.</translation>
    </message>
    <message>
      <source>The iterations must be zero or more, not {value}.</source>
      <translation>As iterações devem ser zero ou mais, e não {value}.</translation>
    </message>
    <message>
      <source>The lines are matched to the streets, and employees are seated at the stops within their walk. You can then compare them with any other scenario.</source>
      <translation>As linhas são ajustadas às ruas, e os funcionários são alocados nas paradas ao alcance da sua caminhada. Depois você pode compará-las com qualquer outro cenário.</translation>
    </message>
    <message>
      <source>The lines of {file} are too short to be streets. Check its coordinate system.</source>
      <translation>As linhas de {file} são curtas demais para serem ruas. Verifique o sistema de coordenadas.</translation>
    </message>
    <message>
      <source>The lines that could serve them are locked.</source>
      <translation>As linhas que poderiam atender esta pessoa estão travadas.</translation>
    </message>
    <message>
      <source>The list of clusters needs one entry for each node.</source>
      <translation>A lista de grupos precisa de um item para cada nó.</translation>
    </message>
    <message>
      <source>The list of places</source>
      <translation>A lista de locais</translation>
    </message>
    <message>
      <source>The load is {load:g} in all, but the vehicles hold only {room:g}. Add vehicles.</source>
      <translation>A carga total é de {load:g}, mas os veículos só comportam {room:g}. Adicione veículos.</translation>
    </message>
    <message>
      <source>The longest duration and the lowest speed must be zero or more.</source>
      <translation>A duração máxima e a velocidade mínima devem ser zero ou mais.</translation>
    </message>
    <message>
      <source>The lowest speed must be above zero, and no more than the highest.</source>
      <translation>A velocidade mínima deve ser maior que zero e não passar da máxima.</translation>
    </message>
    <message>
      <source>The map has no bus stops. Load them from a GTFS feed or a layer of points.</source>
      <translation>O mapa não tem paradas de ônibus. Carregue-as de um feed GTFS ou de uma camada de pontos.</translation>
    </message>
    <message>
      <source>The map is replaced, and everything fits it.</source>
      <translation>O mapa foi substituído, e tudo se ajusta a ele.</translation>
    </message>
    <message>
      <source>The map is replaced. {count} thing no longer fits it, and is kept as it was until you repair it.</source>
      <translation>O mapa foi substituído. {count} item não se ajusta mais a ele e fica como estava até você repará-lo.</translation>
    </message>
    <message>
      <source>The map is replaced. {count} things no longer fit it, and are kept as they were until you repair them.</source>
      <translation>O mapa foi substituído. {count} itens não se ajustam mais a ele e ficam como estavam até você repará-los.</translation>
    </message>
    <message>
      <source>The map should cover the workplace and all the homes.</source>
      <translation>O mapa deve abranger o local de trabalho e todas as residências.</translation>
    </message>
    <message>
      <source>The matrix</source>
      <translation>A matriz</translation>
    </message>
    <message>
      <source>The mean ride. The longest is {ride}.</source>
      <translation>A viagem média. A mais longa é de {ride}.</translation>
    </message>
    <message>
      <source>The mean walk. The longest is {walk}.</source>
      <translation>A caminhada média. A maior é de {walk}.</translation>
    </message>
    <message>
      <source>The name "{name}" is used twice. Change one of them.</source>
      <translation>O nome "{name}" aparece duas vezes. Altere um deles.</translation>
    </message>
    <message>
      <source>The number of customers</source>
      <translation>O número de clientes</translation>
    </message>
    <message>
      <source>The number of places</source>
      <translation>O número de locais</translation>
    </message>
    <message>
      <source>The number of products</source>
      <translation>O número de produtos</translation>
    </message>
    <message>
      <source>The number of seats</source>
      <translation>O número de lugares</translation>
    </message>
    <message>
      <source>The number of stops</source>
      <translation>O número de paradas</translation>
    </message>
    <message>
      <source>The number of students</source>
      <translation>O número de alunos</translation>
    </message>
    <message>
      <source>The plan breaks {count} rule.</source>
      <translation>O plano viola {count} regra.</translation>
    </message>
    <message>
      <source>The plan breaks {count} rules.</source>
      <translation>O plano viola {count} regras.</translation>
    </message>
    <message>
      <source>The point is far outside the map.</source>
      <translation>O ponto está muito fora do mapa.</translation>
    </message>
    <message>
      <source>The prices hold for this scenario. A vehicle's figures start at what is usual for its seats.</source>
      <translation>Os preços valem para este cenário. Os dados de um veículo partem do que é usual para o seu número de lugares.</translation>
    </message>
    <message>
      <source>The printer did not take the job. Check that it is on, or save a PDF instead.</source>
      <translation>A impressora não aceitou o trabalho. Verifique se está ligada ou salve um PDF.</translation>
    </message>
    <message>
      <source>The project changed while "{job}" was being worked out. Run it again.</source>
      <translation>O projeto mudou enquanto "{job}" era calculado. Execute de novo.</translation>
    </message>
    <message>
      <source>The project has no companies. Add one, and put lines under a contract with it.</source>
      <translation>O projeto não tem empresas. Adicione uma e vincule linhas a um contrato com ela.</translation>
    </message>
    <message>
      <source>The project has no workplace. Add one first.</source>
      <translation>O projeto não tem local de trabalho. Adicione um primeiro.</translation>
    </message>
    <message>
      <source>The project is one file. Every change is saved in it as you work.</source>
      <translation>O projeto é um único arquivo. Cada alteração é salva nele enquanto você trabalha.</translation>
    </message>
    <message>
      <source>The projects that you open will be listed here.</source>
      <translation>Os projetos que você abrir aparecerão aqui.</translation>
    </message>
    <message>
      <source>The route starts at the workplace. Click where the bus should pass first.</source>
      <translation>A rota começa no local de trabalho. Clique onde o ônibus deve passar primeiro.</translation>
    </message>
    <message>
      <source>The scenario that you are working on</source>
      <translation>O cenário em que você está trabalhando</translation>
    </message>
    <message>
      <source>The search found nothing to improve.</source>
      <translation>A busca não encontrou nada a melhorar.</translation>
    </message>
    <message>
      <source>The search time must be zero or more seconds, not {value}.</source>
      <translation>O tempo de busca deve ser de zero ou mais segundos, e não {value}.</translation>
    </message>
    <message>
      <source>The server failed ({cause}). Trying again shortly</source>
      <translation>O servidor falhou ({cause}). Nova tentativa em instantes</translation>
    </message>
    <message>
      <source>The server's answer is too large. Ask for a smaller area.</source>
      <translation>A resposta do servidor é grande demais. Peça uma área menor.</translation>
    </message>
    <message>
      <source>The shifts leave {spare} for a run. That, or the ride limit, is too short to reach every stop of a line of each shift and come back. Choose shifts with more time between them.</source>
      <translation>Os turnos deixam {spare} para a viagem. Esse tempo, ou o limite de viagem, é curto demais para passar em todas as paradas de uma linha de cada turno e retornar. Escolha turnos com mais tempo entre si.</translation>
    </message>
    <message>
      <source>The starting routes are not a solution of this problem.</source>
      <translation>As rotas iniciais não são uma solução deste problema.</translation>
    </message>
    <message>
      <source>The starting solution repeats stop {stop}, or there is no such stop.</source>
      <translation>A solução inicial repete a parada {stop}, ou essa parada não existe.</translation>
    </message>
    <message>
      <source>The starting solution uses more vehicles of type {kind} than there are.</source>
      <translation>A solução inicial usa mais veículos do tipo {kind} do que existem.</translation>
    </message>
    <message>
      <source>The streets are real; the employees, house numbers, fleet and companies are invented.</source>
      <translation>As ruas são reais; os funcionários, os números das casas, a frota e as empresas são fictícios.</translation>
    </message>
    <message>
      <source>The table needs {count} numbers in braces but has {found}. Check that the file is whole.</source>
      <translation>A tabela precisa de {count} números entre chaves, mas tem {found}. Verifique se o arquivo está completo.</translation>
    </message>
    <message>
      <source>The table of needs must have one row for each site.</source>
      <translation>A tabela de necessidades deve ter uma linha para cada terreno.</translation>
    </message>
    <message>
      <source>The tile server gave no picture: {cause}</source>
      <translation>O servidor do mapa de fundo não enviou imagem: {cause}</translation>
    </message>
    <message>
      <source>The time window of stop {stop} closes before it can open.</source>
      <translation>A janela de tempo da parada {stop} fecha antes de poder abrir.</translation>
    </message>
    <message>
      <source>The {name} must be numbers, zero or more.</source>
      <translation>{name} deve conter números iguais ou maiores que zero.</translation>
    </message>
    <message>
      <source>The {name} must have the shape {shape}, not {found}.</source>
      <translation>{name} deve ter o formato {shape}, e não {found}.</translation>
    </message>
    <message>
      <source>Their row in the staff list has a problem.</source>
      <translation>Há um problema nos seus dados na lista de funcionários.</translation>
    </message>
    <message>
      <source>Their workplace is not in the project.</source>
      <translation>O seu local de trabalho não está no projeto.</translation>
    </message>
    <message>
      <source>Theme</source>
      <translation>Tema</translation>
    </message>
    <message>
      <source>There are more than the limit of {limit} vehicle types.</source>
      <translation>O limite de {limit} tipos de veículo foi ultrapassado.</translation>
    </message>
    <message>
      <source>There are no districts yet. Draw or import some first.</source>
      <translation>Ainda não há bairros. Desenhe ou importe alguns primeiro.</translation>
    </message>
    <message>
      <source>There are no employees to report on. Import the staff list first.</source>
      <translation>Não há funcionários para o relatório. Importe primeiro a lista de funcionários.</translation>
    </message>
    <message>
      <source>There are no employees yet.</source>
      <translation>Ainda não há funcionários.</translation>
    </message>
    <message>
      <source>There are no homes on the map to keep away from. Import the staff list first.</source>
      <translation>Não há no mapa residências das quais manter distância. Importe primeiro a lista de funcionários.</translation>
    </message>
    <message>
      <source>There are no lines yet.</source>
      <translation>Ainda não há linhas.</translation>
    </message>
    <message>
      <source>There are no streets in that area. Check that latitude comes before longitude.</source>
      <translation>Não há ruas nessa área. Verifique se a latitude vem antes da longitude.</translation>
    </message>
    <message>
      <source>There are none.</source>
      <translation>Não há nenhuma.</translation>
    </message>
    <message>
      <source>There are stops to serve, but no vehicles.</source>
      <translation>Há paradas a atender, mas nenhum veículo.</translation>
    </message>
    <message>
      <source>There is already a line "{name}". Choose another name.</source>
      <translation>Já existe a linha "{name}". Escolha outro nome.</translation>
    </message>
    <message>
      <source>There is already a scenario "{name}". Choose another name.</source>
      <translation>Já existe o cenário "{name}". Escolha outro nome.</translation>
    </message>
    <message>
      <source>There is already an employee with the id "{id}".</source>
      <translation>Já existe um funcionário com a matrícula "{id}".</translation>
    </message>
    <message>
      <source>There is no column "id", so people are told apart by their names, or else by their order.</source>
      <translation>Não há coluna "matrícula", por isso as pessoas são distinguidas pelo nome ou, na falta dele, pela ordem.</translation>
    </message>
    <message>
      <source>There is no display to show the window on. Run `gisroute --help` for what works without one.</source>
      <translation>Não há tela em que mostrar a janela. Execute `gisroute --help` para ver o que funciona sem ela.</translation>
    </message>
    <message>
      <source>There is no display, so the window stays closed.</source>
      <translation>Não há tela disponível, por isso a janela não será aberta.</translation>
    </message>
    <message>
      <source>There is no scenario "{name}". The project has {names}.</source>
      <translation>Não existe o cenário "{name}". O projeto tem {names}.</translation>
    </message>
    <message>
      <source>There is no shift "{name}". The project has {names}.</source>
      <translation>Não existe o turno "{name}". O projeto tem {names}.</translation>
    </message>
    <message>
      <source>There is no street near here that a bus can reach.</source>
      <translation>Não há por aqui nenhuma rua a que um ônibus consiga chegar.</translation>
    </message>
    <message>
      <source>There is no way between the depot and stop {stop}.</source>
      <translation>Não há caminho entre o depósito e a parada {stop}.</translation>
    </message>
    <message>
      <source>There is nobody to plan for. Import the staff list first.</source>
      <translation>Não há para quem planejar. Importe primeiro a lista de funcionários.</translation>
    </message>
    <message>
      <source>There is one scenario so far. Copy it, change the copy, and compare the two here.</source>
      <translation>Por enquanto há um só cenário. Copie-o, altere a cópia e compare os dois aqui.</translation>
    </message>
    <message>
      <source>These lines leave their contracts and are planned afresh together. The others stand.</source>
      <translation>Estas linhas saem dos seus contratos e são planejadas de novo, em conjunto. As outras não mudam.</translation>
    </message>
    <message>
      <source>These routes cannot be put in one pass: a lock, a via point, the ride limit or a contract forbids it. Lift that, or move the stops in the findings to other lines.</source>
      <translation>Estas rotas não podem ficar em passagem única: uma trava, um ponto de passagem, o limite de viagem ou um contrato impede. Retire o impedimento ou mova para outras linhas as paradas citadas nas ocorrências.</translation>
    </message>
    <message>
      <source>These two are used when optimising for fuel.</source>
      <translation>Estes dois são usados ao otimizar o combustível.</translation>
    </message>
    <message>
      <source>This holds for every scenario.</source>
      <translation>Vale para todos os cenários.</translation>
    </message>
    <message>
      <source>This is not a text file. An instance is plain or gzipped text.</source>
      <translation>Este não é um arquivo de texto. Uma instância é texto simples ou compactado com gzip.</translation>
    </message>
    <message>
      <source>This line has no inbound trip to make the outbound one from.</source>
      <translation>Esta linha não tem viagem de ida a partir da qual criar a de volta.</translation>
    </message>
    <message>
      <source>This line has no such trip yet. Draw it on the map, or optimise the line.</source>
      <translation>Esta linha ainda não tem essa viagem. Desenhe-a no mapa ou otimize a linha.</translation>
    </message>
    <message>
      <source>This line is outside any section. Check that the file is of this kind.</source>
      <translation>Esta linha está fora de qualquer seção. Verifique se o arquivo é deste tipo.</translation>
    </message>
    <message>
      <source>This market offers a product twice.</source>
      <translation>Este mercado oferece um produto duas vezes.</translation>
    </message>
    <message>
      <source>This project has none of the city's stops yet.</source>
      <translation>Este projeto ainda não tem paradas municipais.</translation>
    </message>
    <message>
      <source>Those two streets do not meet. Click each of them close to their junction.</source>
      <translation>Essas duas ruas não se encontram. Clique em cada uma perto do cruzamento.</translation>
    </message>
    <message>
      <source>Those who left, moved or changed shift come off their lines. Everyone else keeps their seat.</source>
      <translation>Quem saiu, se mudou ou trocou de turno deixa a sua linha. Todos os outros mantêm o lugar.</translation>
    </message>
    <message>
      <source>Tile server…</source>
      <translation>Servidor do mapa de fundo…</translation>
    </message>
    <message>
      <source>Tiles are pictures fetched from the internet. The server learns which parts of the map you look at, but no name or address is sent.</source>
      <translation>O mapa de fundo é feito de imagens obtidas da internet. O servidor fica sabendo que partes do mapa você vê, mas nenhum nome ou endereço é enviado.</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Hora</translation>
    </message>
    <message>
      <source>Time at each stop (s)</source>
      <translation>Tempo em cada parada (s)</translation>
    </message>
    <message>
      <source>Time at stops included. 0 lifts the limit.</source>
      <translation>Inclui o tempo nas paradas. 0 retira o limite.</translation>
    </message>
    <message>
      <source>Time between bus and desk (min)</source>
      <translation>Tempo entre o ônibus e o posto (min)</translation>
    </message>
    <message>
      <source>Time for each rider (s)</source>
      <translation>Tempo por passageiro (s)</translation>
    </message>
    <message>
      <source>Times</source>
      <translation>Horários</translation>
    </message>
    <message>
      <source>Timetable</source>
      <translation>Quadro de horários</translation>
    </message>
    <message>
      <source>Timetables</source>
      <translation>Horários</translation>
    </message>
    <message>
      <source>Timetables for journey planners. No personal data.</source>
      <translation>Horários para planejadores de viagem. Sem dados pessoais.</translation>
    </message>
    <message>
      <source>Title (Doutor, Coronel)</source>
      <translation>Título (Doutor, Coronel)</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Até</translation>
    </message>
    <message>
      <source>To see and edit it: gisroute open "{file}"</source>
      <translation>Para ver e editar: gisroute open "{file}"</translation>
    </message>
    <message>
      <source>To stop</source>
      <translation>Até a parada</translation>
    </message>
    <message>
      <source>To the selected line's route, or on their own.</source>
      <translation>À rota da linha selecionada, ou avulsas.</translation>
    </message>
    <message>
      <source>To work</source>
      <translation>Ida ao trabalho</translation>
    </message>
    <message>
      <source>To work and home again</source>
      <translation>Ida e volta</translation>
    </message>
    <message>
      <source>To work only</source>
      <translation>Só ida</translation>
    </message>
    <message>
      <source>Today's lines</source>
      <translation>Linhas atuais</translation>
    </message>
    <message>
      <source>Tolerance (%)</source>
      <translation>Tolerância (%)</translation>
    </message>
    <message>
      <source>Tolerance {percent}%</source>
      <translation>Tolerância de {percent}%</translation>
    </message>
    <message>
      <source>Too few riders could share a bus with them.</source>
      <translation>Poucos passageiros poderiam dividir um ônibus com esta pessoa.</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Total</translation>
    </message>
    <message>
      <source>Town</source>
      <translation>Cidade</translation>
    </message>
    <message>
      <source>Tracks and stops for a driver's navigator. No personal data.</source>
      <translation>Trajetos e paradas para o navegador do motorista. Sem dados pessoais.</translation>
    </message>
    <message>
      <source>Traffic</source>
      <translation>Trânsito</translation>
    </message>
    <message>
      <source>Travel costs must be a square table of numbers, none below zero.</source>
      <translation>Os custos de percurso devem ser uma tabela quadrada de números, nenhum menor que zero.</translation>
    </message>
    <message>
      <source>Trip</source>
      <translation>Viagem</translation>
    </message>
    <message>
      <source>Trips</source>
      <translation>Viagens</translation>
    </message>
    <message>
      <source>Trips a day</source>
      <translation>Viagens por dia</translation>
    </message>
    <message>
      <source>Trips by length of ride</source>
      <translation>Viagens por duração</translation>
    </message>
    <message>
      <source>Trips by length of walk</source>
      <translation>Viagens por distância de caminhada</translation>
    </message>
    <message>
      <source>Try the demo</source>
      <translation>Ver a demonstração</translation>
    </message>
    <message>
      <source>Tunnel</source>
      <translation>Túnel</translation>
    </message>
    <message>
      <source>Turn allowed</source>
      <translation>Conversão permitida</translation>
    </message>
    <message>
      <source>Turn back along</source>
      <translation>Retorne por</translation>
    </message>
    <message>
      <source>Turn banned</source>
      <translation>Conversão proibida</translation>
    </message>
    <message>
      <source>Turn left onto</source>
      <translation>Vire à esquerda em</translation>
    </message>
    <message>
      <source>Turn right onto</source>
      <translation>Vire à direita em</translation>
    </message>
    <message>
      <source>Turning round allowed</source>
      <translation>Retorno permitido</translation>
    </message>
    <message>
      <source>Two-way</source>
      <translation>Mão dupla</translation>
    </message>
    <message>
      <source>Tying city stops to their streets</source>
      <translation>Vinculando as paradas municipais às suas ruas</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Desfazer</translation>
    </message>
    <message>
      <source>Undo “{change}”</source>
      <translation>Desfazer “{change}”</translation>
    </message>
    <message>
      <source>Undone: {change}</source>
      <translation>Desfeito: {change}</translation>
    </message>
    <message>
      <source>Unlock a line, or add a vehicle.</source>
      <translation>Destrave uma linha ou adicione um veículo.</translation>
    </message>
    <message>
      <source>Unlock lines</source>
      <translation>Destravar linhas</translation>
    </message>
    <message>
      <source>Unlock order of stops</source>
      <translation>Destravar ordem das paradas</translation>
    </message>
    <message>
      <source>Unlock riders</source>
      <translation>Destravar passageiros</translation>
    </message>
    <message>
      <source>Unlock stop</source>
      <translation>Destravar parada</translation>
    </message>
    <message>
      <source>Unnamed street</source>
      <translation>Rua sem nome</translation>
    </message>
    <message>
      <source>Unpacking {file}</source>
      <translation>Descompactando {file}</translation>
    </message>
    <message>
      <source>Until {day}</source>
      <translation>Até {day}</translation>
    </message>
    <message>
      <source>Update</source>
      <translation>Atualizar</translation>
    </message>
    <message>
      <source>Update and repair the plan</source>
      <translation>Atualizar e reparar o plano</translation>
    </message>
    <message>
      <source>Update only</source>
      <translation>Só atualizar</translation>
    </message>
    <message>
      <source>Update staff</source>
      <translation>Atualizar funcionários</translation>
    </message>
    <message>
      <source>Use of bus lanes</source>
      <translation>Uso das faixas de ônibus</translation>
    </message>
    <message>
      <source>Use only the city's bus stops</source>
      <translation>Usar só as paradas municipais</translation>
    </message>
    <message>
      <source>Use the complete list: people are matched by id, and whoever is missing from it has left. A row with a problem is kept, with its reason.</source>
      <translation>Use a lista completa: as pessoas são reconhecidas pela matrícula, e quem não consta dela saiu. Uma linha com problema é mantida, com o motivo.</translation>
    </message>
    <message>
      <source>Use the selected</source>
      <translation>Usar os selecionados</translation>
    </message>
    <message>
      <source>Used when a plan is repaired.</source>
      <translation>Usado quando um plano é reparado.</translation>
    </message>
    <message>
      <source>Uses the homes that you have confirmed to place their neighbours better.</source>
      <translation>Usa as residências que você confirmou para localizar melhor as vizinhas.</translation>
    </message>
    <message>
      <source>Usual ones, such as FT, yes, 1</source>
      <translation>Os usuais, como FT, yes, 1</translation>
    </message>
    <message>
      <source>Usual ones, such as TF, -1</source>
      <translation>Os usuais, como TF, -1</translation>
    </message>
    <message>
      <source>Valley Buses</source>
      <translation>Fretamento do Vale</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valor</translation>
    </message>
    <message>
      <source>Values for one-way against it</source>
      <translation>Valores de mão única no sentido oposto</translation>
    </message>
    <message>
      <source>Values for one-way as drawn</source>
      <translation>Valores de mão única no sentido do desenho</translation>
    </message>
    <message>
      <source>Vary</source>
      <translation>Variar</translation>
    </message>
    <message>
      <source>Vehicle</source>
      <translation>Veículo</translation>
    </message>
    <message>
      <source>Vehicle type</source>
      <translation>Tipo de veículo</translation>
    </message>
    <message>
      <source>Vehicle: {name}</source>
      <translation>Veículo: {name}</translation>
    </message>
    <message>
      <source>Vehicle: {vehicle}</source>
      <translation>Veículo: {vehicle}</translation>
    </message>
    <message>
      <source>Via point. Drag to move it; double-click to remove it.</source>
      <translation>Ponto de passagem. Arraste para movê-lo; clique duas vezes para removê-lo.</translation>
    </message>
    <message>
      <source>Voucher</source>
      <translation>Vale-transporte</translation>
    </message>
    <message>
      <source>Voucher: change at {change} to {bus}, and get off at {home}.</source>
      <translation>Vale-transporte: em {change}, pegue {bus} e desça em {home}.</translation>
    </message>
    <message>
      <source>Voucher: take {bus} at {home}, and change at {change}.</source>
      <translation>Vale-transporte: pegue {bus} em {home} e faça a baldeação em {change}.</translation>
    </message>
    <message>
      <source>Walk (m)</source>
      <translation>A pé (m)</translation>
    </message>
    <message>
      <source>Walk up to {metres} m</source>
      <translation>Caminhada de até {metres} m</translation>
    </message>
    <message>
      <source>Walks to the chosen line</source>
      <translation>Caminhadas até a linha escolhida</translation>
    </message>
    <message>
      <source>Walks {walk}, rides {ride}</source>
      <translation>Caminha {walk}, viaja {ride}</translation>
    </message>
    <message>
      <source>Warning</source>
      <translation>Aviso</translation>
    </message>
    <message>
      <source>Warnings</source>
      <translation>Avisos</translation>
    </message>
    <message>
      <source>What is a fair trip?</source>
      <translation>O que é uma viagem razoável?</translation>
    </message>
    <message>
      <source>What next</source>
      <translation>Próximos passos</translation>
    </message>
    <message>
      <source>What to optimise</source>
      <translation>O que otimizar</translation>
    </message>
    <message>
      <source>Where do people work?</source>
      <translation>Onde as pessoas trabalham?</translation>
    </message>
    <message>
      <source>Where do the buses run?</source>
      <translation>Onde os ônibus circulam?</translation>
    </message>
    <message>
      <source>Which of these is meant?</source>
      <translation>Qual destes é o certo?</translation>
    </message>
    <message>
      <source>Who is affected</source>
      <translation>Quem é afetado</translation>
    </message>
    <message>
      <source>Who rides?</source>
      <translation>Quem usa o fretado?</translation>
    </message>
    <message>
      <source>Whole scenario</source>
      <translation>Cenário inteiro</translation>
    </message>
    <message>
      <source>Whole street</source>
      <translation>Rua inteira</translation>
    </message>
    <message>
      <source>Why no route</source>
      <translation>Por que está sem rota</translation>
    </message>
    <message>
      <source>Widen the margin, or add a vehicle.</source>
      <translation>Amplie a margem ou adicione um veículo.</translation>
    </message>
    <message>
      <source>Window around a stop's time (min)</source>
      <translation>Tolerância no horário da parada (min)</translation>
    </message>
    <message>
      <source>With a voucher</source>
      <translation>Com vale-transporte</translation>
    </message>
    <message>
      <source>With personal rules</source>
      <translation>Com regras pessoais</translation>
    </message>
    <message>
      <source>With runs</source>
      <translation>Com troca de turno</translation>
    </message>
    <message>
      <source>With yards and lines, each line's empty running shows here.</source>
      <translation>Havendo garagens e linhas, a quilometragem ociosa de cada linha aparece aqui.</translation>
    </message>
    <message>
      <source>Within tolerance</source>
      <translation>Na tolerância</translation>
    </message>
    <message>
      <source>Without a route</source>
      <translation>Sem rota</translation>
    </message>
    <message>
      <source>Without a route: {count}</source>
      <translation>Sem rota: {count}</translation>
    </message>
    <message>
      <source>Working days a year</source>
      <translation>Dias úteis por ano</translation>
    </message>
    <message>
      <source>Working out the turns…</source>
      <translation>Calculando as conversões…</translation>
    </message>
    <message>
      <source>Working…</source>
      <translation>Processando…</translation>
    </message>
    <message>
      <source>Workplace</source>
      <translation>Local de trabalho</translation>
    </message>
    <message>
      <source>Workplace "{name}" at {lat},{lon} is off the map: no bus can stop within {reach} of it. The map lies around {map_lat},{map_lon}.</source>
      <translation>O local de trabalho "{name}", em {lat},{lon}, está fora do mapa: nenhum ônibus pode parar a até {reach} dele. O mapa fica em torno de {map_lat},{map_lon}.</translation>
    </message>
    <message>
      <source>Workplace "{name}" has its latitude and longitude swapped. Write the latitude first: {lon},{lat}.</source>
      <translation>O local de trabalho "{name}" está com a latitude e a longitude trocadas. Escreva primeiro a latitude: {lon},{lat}.</translation>
    </message>
    <message>
      <source>Workplace "{name}": {lat},{lon} is not a latitude and a longitude.</source>
      <translation>Local de trabalho "{name}": {lat},{lon} não é uma latitude e uma longitude.</translation>
    </message>
    <message>
      <source>Workplace {number}</source>
      <translation>Local de trabalho {number}</translation>
    </message>
    <message>
      <source>Workplaces</source>
      <translation>Locais de trabalho</translation>
    </message>
    <message>
      <source>Worse off</source>
      <translation>Pioram</translation>
    </message>
    <message>
      <source>Write --map-field "{text}" as ROLE=FIELD. The roles are: {roles}.</source>
      <translation>Escreva --map-field "{text}" como ROLE=FIELD. Os papéis são: {roles}.</translation>
    </message>
    <message>
      <source>Writing {file}</source>
      <translation>Gravando {file}</translation>
    </message>
    <message>
      <source>Writing {file}…</source>
      <translation>Gravando {file}…</translation>
    </message>
    <message>
      <source>Wrote {file}.</source>
      <translation>Arquivo gravado: {file}.</translation>
    </message>
    <message>
      <source>Yard</source>
      <translation>Garagem</translation>
    </message>
    <message>
      <source>Yards</source>
      <translation>Garagens</translation>
    </message>
    <message>
      <source>Yards wanted: {count}. Sites to choose from: {sites}. Add sites, or ask for fewer yards.</source>
      <translation>Garagens desejadas: {count}. Terrenos disponíveis: {sites}. Adicione terrenos ou peça menos garagens.</translation>
    </message>
    <message>
      <source>You can change all of this later, and add more rules and kinds of bus.</source>
      <translation>Você pode mudar tudo isto depois, e acrescentar mais regras e tipos de ônibus.</translation>
    </message>
    <message>
      <source>You will see before and after, and nothing changes until you accept.</source>
      <translation>Você verá o antes e o depois, e nada muda até você aceitar.</translation>
    </message>
    <message>
      <source>Your home is shown by its street alone, so the walk is approximate.</source>
      <translation>A sua residência foi localizada só pela rua, por isso a caminhada é aproximada.</translation>
    </message>
    <message>
      <source>Zoom in</source>
      <translation>Aproximar</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>Afastar</translation>
    </message>
    <message>
      <source>Zoom to the selection</source>
      <translation>Enquadrar a seleção</translation>
    </message>
    <message>
      <source>a city bus</source>
      <translation>um ônibus municipal</translation>
    </message>
    <message>
      <source>a city, town or district</source>
      <translation>uma cidade, um distrito ou um bairro</translation>
    </message>
    <message>
      <source>a list with name, lat, lon</source>
      <translation>uma lista com nome, lat, lon</translation>
    </message>
    <message>
      <source>a project file (.gpkg)</source>
      <translation>um arquivo de projeto (.gpkg)</translation>
    </message>
    <message>
      <source>a route's fixed cost in km (default 10)</source>
      <translation>o custo fixo de uma rota, em km (padrão: 10)</translation>
    </message>
    <message>
      <source>a scenario's name</source>
      <translation>o nome de um cenário</translation>
    </message>
    <message>
      <source>a street map</source>
      <translation>um mapa de ruas</translation>
    </message>
    <message>
      <source>a table with a column of addresses</source>
      <translation>uma tabela com uma coluna de endereços</translation>
    </message>
    <message>
      <source>address in doubt</source>
      <translation>endereço duvidoso</translation>
    </message>
    <message>
      <source>address not found</source>
      <translation>endereço não encontrado</translation>
    </message>
    <message>
      <source>all problems of this kind are mended</source>
      <translation>todos os problemas deste tipo são corrigidos</translation>
    </message>
    <message>
      <source>an OpenStreetMap file, centre-lines or GraphML</source>
      <translation>um arquivo do OpenStreetMap, eixos de logradouro ou GraphML</translation>
    </message>
    <message>
      <source>and {count} more</source>
      <translation>e mais {count}</translation>
    </message>
    <message>
      <source>another (default: the one last worked on)</source>
      <translation>outro (padrão: o último em que se trabalhou)</translation>
    </message>
    <message>
      <source>as places for the lines' stops</source>
      <translation>como locais para as paradas das linhas</translation>
    </message>
    <message>
      <source>bring in today's lines as a scenario</source>
      <translation>importa as linhas atuais como um cenário</translation>
    </message>
    <message>
      <source>centre-lines</source>
      <translation>eixos de logradouro</translation>
    </message>
    <message>
      <source>charter buses may go where public ones do</source>
      <translation>os fretados podem circular onde circulam os ônibus municipais</translation>
    </message>
    <message>
      <source>city bus {name}</source>
      <translation>o ônibus municipal {name}</translation>
    </message>
    <message>
      <source>clustered travelling salesman</source>
      <translation>caixeiro-viajante com grupos</translation>
    </message>
    <message>
      <source>commands</source>
      <translation>comandos</translation>
    </message>
    <message>
      <source>comparison: the other scenario (default: the first other)</source>
      <translation>comparison: o outro cenário (padrão: o primeiro dos demais)</translation>
    </message>
    <message>
      <source>contract limit</source>
      <translation>limite do contrato</translation>
    </message>
    <message>
      <source>default: $GISROUTE_OVERPASS, or else the public one</source>
      <translation>padrão: $GISROUTE_OVERPASS ou, na falta dele, o servidor público</translation>
    </message>
    <message>
      <source>default: the one last worked on</source>
      <translation>padrão: o último em que se trabalhou</translation>
    </message>
    <message>
      <source>direction values for one-way against it</source>
      <translation>valores que indicam mão única no sentido oposto</translation>
    </message>
    <message>
      <source>direction values for one-way as drawn</source>
      <translation>valores que indicam mão única no sentido do desenho</translation>
    </message>
    <message>
      <source>door stop</source>
      <translation>parada na porta</translation>
    </message>
    <message>
      <source>first redo the lines for fuel and drivers, and save</source>
      <translation>antes, refaz as linhas pelo custo de combustível e motoristas, e salva</translation>
    </message>
    <message>
      <source>fixed stop</source>
      <translation>parada fixa</translation>
    </message>
    <message>
      <source>get a map from an Overpass server</source>
      <translation>baixa um mapa de um servidor Overpass</translation>
    </message>
    <message>
      <source>gisroute projects (*.gpkg)</source>
      <translation>Projetos do gisroute (*.gpkg)</translation>
    </message>
    <message>
      <source>gisroute {version}
Plans an employer's charter-bus lines.

Free software under the MIT licence. Built with Qt for Python, the Inter typeface and Material Design Icons.

Errors are logged in {log}</source>
      <translation>gisroute {version}
Planeja as linhas de ônibus fretado de um empregador.

Software livre sob a licença MIT. Feito com Qt for Python, a fonte Inter e Material Design Icons.

Os erros são registrados em {log}</translation>
    </message>
    <message>
      <source>give a project a new map, keeping all else</source>
      <translation>dá um novo mapa a um projeto, mantendo todo o resto</translation>
    </message>
    <message>
      <source>gtfs: such as America/Sao_Paulo (default: this computer's)</source>
      <translation>gtfs: como America/Sao_Paulo (padrão: o deste computador)</translation>
    </message>
    <message>
      <source>gtfs: the web site to give for the agencies</source>
      <translation>gtfs: o site a informar para as operadoras</translation>
    </message>
    <message>
      <source>heading east</source>
      <translation>sentido leste</translation>
    </message>
    <message>
      <source>heading north</source>
      <translation>sentido norte</translation>
    </message>
    <message>
      <source>heading north-east</source>
      <translation>sentido nordeste</translation>
    </message>
    <message>
      <source>heading north-west</source>
      <translation>sentido noroeste</translation>
    </message>
    <message>
      <source>heading south</source>
      <translation>sentido sul</translation>
    </message>
    <message>
      <source>heading south-east</source>
      <translation>sentido sudeste</translation>
    </message>
    <message>
      <source>heading south-west</source>
      <translation>sentido sudoeste</translation>
    </message>
    <message>
      <source>heading west</source>
      <translation>sentido oeste</translation>
    </message>
    <message>
      <source>home only</source>
      <translation>só volta</translation>
    </message>
    <message>
      <source>houses whose places are known</source>
      <translation>casas de localização conhecida</translation>
    </message>
    <message>
      <source>how the current scenario uses them</source>
      <translation>como o cenário atual as usa</translation>
    </message>
    <message>
      <source>in degrees; write --box=-23.0,-47.2,-22.7,-46.9</source>
      <translation>em graus; escreva --box=-23.0,-47.2,-22.7,-46.9</translation>
    </message>
    <message>
      <source>inactive</source>
      <translation>inativo</translation>
    </message>
    <message>
      <source>inbound</source>
      <translation>ida</translation>
    </message>
    <message>
      <source>include the ways that a bus cannot drive</source>
      <translation>inclui as vias em que um ônibus não pode circular</translation>
    </message>
    <message>
      <source>inspect, check, mend, convert, download or replace a street map</source>
      <translation>inspeciona, verifica, corrige, converte, baixa ou substitui um mapa de ruas</translation>
    </message>
    <message>
      <source>it is busy, status {status}</source>
      <translation>está ocupado, status {status}</translation>
    </message>
    <message>
      <source>its answer is not a map tile</source>
      <translation>a resposta não é uma imagem de mapa</translation>
    </message>
    <message>
      <source>its answer was cut short</source>
      <translation>a resposta veio incompleta</translation>
    </message>
    <message>
      <source>its answer was not a list of places</source>
      <translation>a resposta não era uma lista de lugares</translation>
    </message>
    <message>
      <source>its coordinate system, such as EPSG:31983</source>
      <translation>o seu sistema de coordenadas, como EPSG:31983</translation>
    </message>
    <message>
      <source>keep these as scenarios</source>
      <translation>guarda estes como cenários</translation>
    </message>
    <message>
      <source>kept free on each bus (default 0)</source>
      <translation>mantidos livres em cada ônibus (padrão: 0)</translation>
    </message>
    <message>
      <source>least energy, by load</source>
      <translation>mínima energia, conforme a carga</translation>
    </message>
    <message>
      <source>least fuel, by load</source>
      <translation>mínimo combustível, conforme a carga</translation>
    </message>
    <message>
      <source>let buses turn round at every dead end</source>
      <translation>permite que os ônibus retornem em toda rua sem saída</translation>
    </message>
    <message>
      <source>lets one stop serve the workplaces this near (default 0)</source>
      <translation>permite que uma parada atenda os locais de trabalho até esta distância (padrão: 0)</translation>
    </message>
    <message>
      <source>list a project's broken rules and warnings</source>
      <translation>lista as regras violadas e os avisos de um projeto</translation>
    </message>
    <message>
      <source>list each route's fuel and CO2, or optimise for them</source>
      <translation>lista o combustível e o CO2 de cada rota, ou otimiza para reduzi-los</translation>
    </message>
    <message>
      <source>list the doubtful addresses, or settle one</source>
      <translation>lista os endereços em dúvida, ou resolve um deles</translation>
    </message>
    <message>
      <source>list the islands, one-way traps and near-miss ends of a map or a project</source>
      <translation>lista as ilhas, armadilhas de mão única e pontas soltas de um mapa ou projeto</translation>
    </message>
    <message>
      <source>load the public buses' stops into a project</source>
      <translation>carrega as paradas dos ônibus municipais em um projeto</translation>
    </message>
    <message>
      <source>locks</source>
      <translation>travas</translation>
    </message>
    <message>
      <source>may be repeated; an empty FIELD means none. Roles: {roles}</source>
      <translation>pode ser repetido; FIELD vazio significa nenhum. Papéis: {roles}</translation>
    </message>
    <message>
      <source>mend a project's map with street corrections</source>
      <translation>conserta o mapa de um projeto com correções de ruas</translation>
    </message>
    <message>
      <source>metres</source>
      <translation>metros</translation>
    </message>
    <message>
      <source>minutes</source>
      <translation>minutos</translation>
    </message>
    <message>
      <source>no</source>
      <translation>não</translation>
    </message>
    <message>
      <source>no connection</source>
      <translation>sem conexão</translation>
    </message>
    <message>
      <source>no seat</source>
      <translation>sem lugar</translation>
    </message>
    <message>
      <source>no voucher</source>
      <translation>sem vale-transporte</translation>
    </message>
    <message>
      <source>no workplace</source>
      <translation>sem local de trabalho</translation>
    </message>
    <message>
      <source>not planned yet</source>
      <translation>ainda não planejado</translation>
    </message>
    <message>
      <source>obnoxious p-median</source>
      <translation>p-medianas indesejáveis</translation>
    </message>
    <message>
      <source>of a layer that names none, such as EPSG:31983</source>
      <translation>de uma camada que não informa o seu, como EPSG:31983</translation>
    </message>
    <message>
      <source>of each hour that a rider is aboard (default 0)</source>
      <translation>de cada hora que um passageiro passa a bordo (padrão: 0)</translation>
    </message>
    <message>
      <source>of each km that a rider walks (default 0)</source>
      <translation>de cada km que um passageiro caminha (padrão: 0)</translation>
    </message>
    <message>
      <source>of lines that cross without a shared point</source>
      <translation>de linhas que se cruzam sem ponto em comum</translation>
    </message>
    <message>
      <source>of one ride on a city bus (default: no vouchers)</source>
      <translation>de uma passagem de ônibus municipal (padrão: sem vale-transporte)</translation>
    </message>
    <message>
      <source>of the new scenario</source>
      <translation>do novo cenário</translation>
    </message>
    <message>
      <source>of the project; it heads the reports</source>
      <translation>do projeto; aparece no cabeçalho dos relatórios</translation>
    </message>
    <message>
      <source>of the random numbers (default 1)</source>
      <translation>dos números aleatórios (padrão: 1)</translation>
    </message>
    <message>
      <source>off the map</source>
      <translation>fora do mapa</translation>
    </message>
    <message>
      <source>on each bus (default 44)</source>
      <translation>em cada ônibus (padrão: 44)</translation>
    </message>
    <message>
      <source>only the shift with this start, or these hours</source>
      <translation>só o turno com este início, ou com este horário</translation>
    </message>
    <message>
      <source>only this company's lines</source>
      <translation>só as linhas desta empresa</translation>
    </message>
    <message>
      <source>only this line; may be repeated</source>
      <translation>só esta linha; pode ser repetido</translation>
    </message>
    <message>
      <source>only write the files</source>
      <translation>apenas grava os arquivos</translation>
    </message>
    <message>
      <source>outside the margin</source>
      <translation>fora da margem</translation>
    </message>
    <message>
      <source>passengers: a slip for each rider, with a map of the walk</source>
      <translation>passengers: uma ficha para cada passageiro, com o mapa da caminhada</translation>
    </message>
    <message>
      <source>place a list of addresses on a street map</source>
      <translation>localiza uma lista de endereços em um mapa de ruas</translation>
    </message>
    <message>
      <source>plan</source>
      <translation>plano</translation>
    </message>
    <message>
      <source>plan for several walk or ride limits, to see what comfort costs</source>
      <translation>planeja com vários limites de caminhada ou de viagem, para ver quanto custa o conforto</translation>
    </message>
    <message>
      <source>plan lines from a street map and a staff list</source>
      <translation>planeja linhas a partir de um mapa de ruas e de uma lista de funcionários</translation>
    </message>
    <message>
      <source>plan the bundled city and show it</source>
      <translation>planeja a cidade de demonstração e a exibe</translation>
    </message>
    <message>
      <source>points whose bearings give one-way streets</source>
      <translation>pontos cujos azimutes indicam as ruas de mão única</translation>
    </message>
    <message>
      <source>pollution routing</source>
      <translation>roteamento com mínima poluição</translation>
    </message>
    <message>
      <source>print a document as a PDF</source>
      <translation>gera um documento em PDF</translation>
    </message>
    <message>
      <source>print one JSON object</source>
      <translation>imprime um objeto JSON</translation>
    </message>
    <message>
      <source>printed under every map</source>
      <translation>impresso sob cada mapa</translation>
    </message>
    <message>
      <source>put the home here</source>
      <translation>coloca a residência aqui</translation>
    </message>
    <message>
      <source>read a new staff list into a project and repair its plan</source>
      <translation>lê uma nova lista de funcionários em um projeto e repara o plano</translation>
    </message>
    <message>
      <source>ride too long</source>
      <translation>viagem longa demais</translation>
    </message>
    <message>
      <source>rides the other way</source>
      <translation>viaja no outro sentido</translation>
    </message>
    <message>
      <source>rules</source>
      <translation>regras</translation>
    </message>
    <message>
      <source>run a search on a published benchmark instance</source>
      <translation>executa uma busca em uma instância de referência publicada</translation>
    </message>
    <message>
      <source>save a picture of the window, and quit</source>
      <translation>salva uma imagem da janela e sai</translation>
    </message>
    <message>
      <source>save the runs in place of the separate trips</source>
      <translation>salva as viagens de troca de turno no lugar das viagens separadas</translation>
    </message>
    <message>
      <source>school-bus routing</source>
      <translation>roteamento de ônibus escolares</translation>
    </message>
    <message>
      <source>search by count, for a result that repeats</source>
      <translation>busca por número de iterações, para um resultado que se repete</translation>
    </message>
    <message>
      <source>seconds</source>
      <translation>segundos</translation>
    </message>
    <message>
      <source>set two scenarios side by side</source>
      <translation>põe dois cenários lado a lado</translation>
    </message>
    <message>
      <source>show a list's guessed columns and its problems</source>
      <translation>mostra as colunas reconhecidas de uma lista e os seus problemas</translation>
    </message>
    <message>
      <source>show a project in the window</source>
      <translation>abre um projeto na janela</translation>
    </message>
    <message>
      <source>show what a map holds and how its fields are read</source>
      <translation>mostra o que um mapa contém e como os seus campos são lidos</translation>
    </message>
    <message>
      <source>simultaneous pickup and delivery</source>
      <translation>coleta e entrega simultâneas</translation>
    </message>
    <message>
      <source>staff.xlsx</source>
      <translation>funcionarios.xlsx</translation>
    </message>
    <message>
      <source>take one shift home and collect the next in round trips</source>
      <translation>leva um turno para casa e traz o seguinte na mesma viagem</translation>
    </message>
    <message>
      <source>take the candidate with this number</source>
      <translation>aceita o candidato com este número</translation>
    </message>
    <message>
      <source>tasks</source>
      <translation>tarefas</translation>
    </message>
    <message>
      <source>tender: the most lines in a lot (default 10)</source>
      <translation>tender: o máximo de linhas em um lote (padrão: 10)</translation>
    </message>
    <message>
      <source>that all the lines serve; default: guessed for each</source>
      <translation>que todas as linhas atendem; padrão: deduzido para cada uma</translation>
    </message>
    <message>
      <source>the arrows' field with the bearing</source>
      <translation>o campo das setas com o azimute</translation>
    </message>
    <message>
      <source>the city's bus stops: GTFS or a point layer</source>
      <translation>as paradas municipais: GTFS ou uma camada de pontos</translation>
    </message>
    <message>
      <source>the earliest arrival before a shift (default 30)</source>
      <translation>a antecedência máxima da chegada ao turno (padrão: 30)</translation>
    </message>
    <message>
      <source>the employee whose address to settle</source>
      <translation>o funcionário cujo endereço será resolvido</translation>
    </message>
    <message>
      <source>the fewest riders worth a bus (default 0)</source>
      <translation>o mínimo de passageiros que justifica um ônibus (padrão: 0)</translation>
    </message>
    <message>
      <source>the file to write; a GTFS feed is a zip</source>
      <translation>o arquivo a gravar; um feed GTFS é um zip</translation>
    </message>
    <message>
      <source>the folder for the results</source>
      <translation>a pasta dos resultados</translation>
    </message>
    <message>
      <source>the folder for the results (default gisroute-demo)</source>
      <translation>a pasta dos resultados (padrão: gisroute-demo)</translation>
    </message>
    <message>
      <source>the instance's file, plain or gzipped</source>
      <translation>o arquivo da instância, em texto simples ou gzip</translation>
    </message>
    <message>
      <source>the latest departure after a shift (default 30)</source>
      <translation>a demora máxima da partida após o turno (padrão: 30)</translation>
    </message>
    <message>
      <source>the layer with the streets</source>
      <translation>a camada com as ruas</translation>
    </message>
    <message>
      <source>the longest time aboard; 0 lifts the limit (default 90)</source>
      <translation>o tempo máximo a bordo; 0 retira o limite (padrão: 90)</translation>
    </message>
    <message>
      <source>the longest walk to a stop (default 500)</source>
      <translation>a caminhada máxima até uma parada (padrão: 500)</translation>
    </message>
    <message>
      <source>the new, complete staff list</source>
      <translation>a nova lista de funcionários, completa</translation>
    </message>
    <message>
      <source>the ride limits to try</source>
      <translation>os limites de viagem a testar</translation>
    </message>
    <message>
      <source>the same table, with the places</source>
      <translation>a mesma tabela, com as localizações</translation>
    </message>
    <message>
      <source>the shift that comes to work</source>
      <translation>o turno que vem trabalhar</translation>
    </message>
    <message>
      <source>the shift that goes home, such as 06:00-14:00</source>
      <translation>o turno que vai para casa, como 06:00-14:00</translation>
    </message>
    <message>
      <source>the staff list: CSV or a spreadsheet</source>
      <translation>a lista de funcionários: CSV ou planilha</translation>
    </message>
    <message>
      <source>the trips to plan</source>
      <translation>as viagens a planejar</translation>
    </message>
    <message>
      <source>the walk limits to try</source>
      <translation>os limites de caminhada a testar</translation>
    </message>
    <message>
      <source>their layer, in that file or in the map's</source>
      <translation>a camada deles, nesse arquivo ou no do mapa</translation>
    </message>
    <message>
      <source>time for the search (default %(default)g)</source>
      <translation>tempo de busca (padrão: %(default)g)</translation>
    </message>
    <message>
      <source>to work only</source>
      <translation>só ida</translation>
    </message>
    <message>
      <source>too few riders</source>
      <translation>poucos passageiros</translation>
    </message>
    <message>
      <source>travelling purchaser</source>
      <translation>comprador viajante</translation>
    </message>
    <message>
      <source>travelling purchaser with several vehicles</source>
      <translation>comprador viajante com vários veículos</translation>
    </message>
    <message>
      <source>unnamed street</source>
      <translation>rua sem nome</translation>
    </message>
    <message>
      <source>unreadable row</source>
      <translation>dados ilegíveis</translation>
    </message>
    <message>
      <source>vehicle routing with a capacity</source>
      <translation>roteamento de veículos com capacidade</translation>
    </message>
    <message>
      <source>vehicle routing with a mixed fleet</source>
      <translation>roteamento de veículos com frota heterogênea</translation>
    </message>
    <message>
      <source>vehicle routing with time windows</source>
      <translation>roteamento de veículos com janelas de tempo</translation>
    </message>
    <message>
      <source>vehicle types, in place of --seats and --bus-km</source>
      <translation>tipos de veículo, no lugar de --seats e --bus-km</translation>
    </message>
    <message>
      <source>walk too long</source>
      <translation>caminhada longa demais</translation>
    </message>
    <message>
      <source>walk {metres}</source>
      <translation>{metres} a pé</translation>
    </message>
    <message>
      <source>walks up to {walk}</source>
      <translation>caminha até {walk}</translation>
    </message>
    <message>
      <source>widest gap to join (default %(default)g)</source>
      <translation>maior vão a unir (padrão: %(default)g)</translation>
    </message>
    <message>
      <source>write a map, or a project's corrected one, as GraphML</source>
      <translation>grava um mapa, ou o mapa corrigido de um projeto, em GraphML</translation>
    </message>
    <message>
      <source>write a staff list to fill in</source>
      <translation>grava uma lista de funcionários para preencher</translation>
    </message>
    <message>
      <source>write a template, preview a staff list or review addresses</source>
      <translation>grava um modelo, mostra a prévia de uma lista de funcionários ou revisa endereços</translation>
    </message>
    <message>
      <source>write it as --workplace=-22.8185,-47.0696</source>
      <translation>escreva como --workplace=-22.8185,-47.0696</translation>
    </message>
    <message>
      <source>write no PDFs</source>
      <translation>não gera PDFs</translation>
    </message>
    <message>
      <source>write the plan for other programs</source>
      <translation>grava o plano para outros programas</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>sim</translation>
    </message>
    <message>
      <source>{area} km². Widen the box if employees live outside it.</source>
      <translation>{area} km². Amplie o retângulo se houver funcionários morando fora dele.</translation>
    </message>
    <message>
      <source>{change} km</source>
      <translation>{change} km</translation>
    </message>
    <message>
      <source>{change}: done. Ctrl+Z undoes it.</source>
      <translation>{change}: feito. Ctrl+Z desfaz.</translation>
    </message>
    <message>
      <source>{contract}, until {day}</source>
      <translation>{contract}, até {day}</translation>
    </message>
    <message>
      <source>{cost} a day</source>
      <translation>{cost} por dia</translation>
    </message>
    <message>
      <source>{count} address could not be placed.</source>
      <translation>{count} endereço não pôde ser localizado.</translation>
    </message>
    <message>
      <source>{count} address to review</source>
      <translation>{count} endereço a revisar</translation>
    </message>
    <message>
      <source>{count} address will wait for review.</source>
      <translation>{count} endereço ficará aguardando revisão.</translation>
    </message>
    <message>
      <source>{count} addresses could not be placed.</source>
      <translation>{count} endereços não puderam ser localizados.</translation>
    </message>
    <message>
      <source>{count} addresses to review</source>
      <translation>{count} endereços a revisar</translation>
    </message>
    <message>
      <source>{count} addresses will wait for review.</source>
      <translation>{count} endereços ficarão aguardando revisão.</translation>
    </message>
    <message>
      <source>{count} broken rule</source>
      <translation>{count} regra violada</translation>
    </message>
    <message>
      <source>{count} broken rules</source>
      <translation>{count} regras violadas</translation>
    </message>
    <message>
      <source>{count} bus</source>
      <translation>{count} ônibus</translation>
    </message>
    <message>
      <source>{count} buses</source>
      <translation>{count} ônibus</translation>
    </message>
    <message>
      <source>{count} city bus stop</source>
      <translation>{count} parada municipal</translation>
    </message>
    <message>
      <source>{count} city bus stops</source>
      <translation>{count} paradas municipais</translation>
    </message>
    <message>
      <source>{count} correction</source>
      <translation>{count} correção</translation>
    </message>
    <message>
      <source>{count} corrections</source>
      <translation>{count} correções</translation>
    </message>
    <message>
      <source>{count} employee</source>
      <translation>{count} funcionário</translation>
    </message>
    <message>
      <source>{count} employee cannot be served.</source>
      <translation>{count} funcionário não pode ser atendido.</translation>
    </message>
    <message>
      <source>{count} employee has no route</source>
      <translation>{count} funcionário está sem rota</translation>
    </message>
    <message>
      <source>{count} employee is not planned yet.</source>
      <translation>{count} funcionário ainda não foi planejado.</translation>
    </message>
    <message>
      <source>{count} employee works at "{name}". Give them another workplace first.</source>
      <translation>{count} funcionário trabalha em "{name}". Dê-lhe primeiro outro local de trabalho.</translation>
    </message>
    <message>
      <source>{count} employees</source>
      <translation>{count} funcionários</translation>
    </message>
    <message>
      <source>{count} employees are not planned yet.</source>
      <translation>{count} funcionários ainda não foram planejados.</translation>
    </message>
    <message>
      <source>{count} employees cannot be served.</source>
      <translation>{count} funcionários não podem ser atendidos.</translation>
    </message>
    <message>
      <source>{count} employees have no route</source>
      <translation>{count} funcionários estão sem rota</translation>
    </message>
    <message>
      <source>{count} employees work at "{name}". Give them another workplace first.</source>
      <translation>{count} funcionários trabalham em "{name}". Dê-lhes primeiro outro local de trabalho.</translation>
    </message>
    <message>
      <source>{count} files</source>
      <translation>{count} arquivos</translation>
    </message>
    <message>
      <source>{count} home is placed by its street alone, so its walk is approximate.</source>
      <translation>{count} residência foi localizada só pela rua, por isso a caminhada é aproximada.</translation>
    </message>
    <message>
      <source>{count} homes are placed by their street alone, so their walks are approximate.</source>
      <translation>{count} residências foram localizadas só pela rua, por isso as caminhadas são aproximadas.</translation>
    </message>
    <message>
      <source>{count} in all</source>
      <translation>{count} no total</translation>
    </message>
    <message>
      <source>{count} line</source>
      <translation>{count} linha</translation>
    </message>
    <message>
      <source>{count} lines</source>
      <translation>{count} linhas</translation>
    </message>
    <message>
      <source>{count} page</source>
      <translation>{count} página</translation>
    </message>
    <message>
      <source>{count} pages</source>
      <translation>{count} páginas</translation>
    </message>
    <message>
      <source>{count} people changed shift or workplace</source>
      <translation>{count} pessoas mudaram de turno ou de local de trabalho</translation>
    </message>
    <message>
      <source>{count} people joined</source>
      <translation>{count} pessoas entraram</translation>
    </message>
    <message>
      <source>{count} people left</source>
      <translation>{count} pessoas saíram</translation>
    </message>
    <message>
      <source>{count} people moved</source>
      <translation>{count} pessoas se mudaram</translation>
    </message>
    <message>
      <source>{count} person changed shift or workplace</source>
      <translation>{count} pessoa mudou de turno ou de local de trabalho</translation>
    </message>
    <message>
      <source>{count} person joined</source>
      <translation>{count} pessoa entrou</translation>
    </message>
    <message>
      <source>{count} person left</source>
      <translation>{count} pessoa saiu</translation>
    </message>
    <message>
      <source>{count} person moved</source>
      <translation>{count} pessoa se mudou</translation>
    </message>
    <message>
      <source>{count} rider</source>
      <translation>{count} passageiro</translation>
    </message>
    <message>
      <source>{count} riders</source>
      <translation>{count} passageiros</translation>
    </message>
    <message>
      <source>{count} route breaks a street rule</source>
      <translation>{count} rota viola uma regra de trânsito</translation>
    </message>
    <message>
      <source>{count} route comes back to a district.</source>
      <translation>{count} rota volta a entrar em um bairro.</translation>
    </message>
    <message>
      <source>{count} routes break street rules</source>
      <translation>{count} rotas violam regras de trânsito</translation>
    </message>
    <message>
      <source>{count} routes come back to a district.</source>
      <translation>{count} rotas voltam a entrar em um bairro.</translation>
    </message>
    <message>
      <source>{count} row has a problem</source>
      <translation>{count} linha da lista tem problema</translation>
    </message>
    <message>
      <source>{count} rows have problems</source>
      <translation>{count} linhas da lista têm problemas</translation>
    </message>
    <message>
      <source>{count} sites cannot be chosen among {sites}. Ask for 1 to {sites}.</source>
      <translation>Não é possível escolher {count} terrenos entre {sites}. Peça de 1 a {sites}.</translation>
    </message>
    <message>
      <source>{count} stop</source>
      <translation>{count} parada</translation>
    </message>
    <message>
      <source>{count} stops</source>
      <translation>{count} paradas</translation>
    </message>
    <message>
      <source>{count} warning</source>
      <translation>{count} aviso</translation>
    </message>
    <message>
      <source>{count} warnings</source>
      <translation>{count} avisos</translation>
    </message>
    <message>
      <source>{count} workplace</source>
      <translation>{count} local de trabalho</translation>
    </message>
    <message>
      <source>{count} workplaces</source>
      <translation>{count} locais de trabalho</translation>
    </message>
    <message>
      <source>{file} already exists. Choose another --out, or remove it.</source>
      <translation>{file} já existe. Escolha outro --out ou remova-o.</translation>
    </message>
    <message>
      <source>{file} already exists. Choose another place, or remove it.</source>
      <translation>{file} já existe. Escolha outro local ou remova-o.</translation>
    </message>
    <message>
      <source>{file} cannot be opened: {cause}.</source>
      <translation>Não foi possível abrir {file}: {cause}.</translation>
    </message>
    <message>
      <source>{file} cannot be read: {cause}.</source>
      <translation>Não foi possível ler {file}: {cause}.</translation>
    </message>
    <message>
      <source>{file} cannot be written: {cause}. Close it if another program has it open, or choose another place.</source>
      <translation>Não foi possível gravar {file}: {cause}. Feche-o se estiver aberto em outro programa ou escolha outro local.</translation>
    </message>
    <message>
      <source>{file} could not be saved ({cause}), so this change was not made. Free some disk space or close other programs that use the file, and try again.</source>
      <translation>Não foi possível salvar {file} ({cause}), por isso esta alteração não foi feita. Libere espaço em disco ou feche outros programas que usam o arquivo, e tente de novo.</translation>
    </message>
    <message>
      <source>{file} does not exist.</source>
      <translation>{file} não existe.</translation>
    </message>
    <message>
      <source>{file} does not exist. Check its name and folder.</source>
      <translation>{file} não existe. Verifique o nome e a pasta.</translation>
    </message>
    <message>
      <source>{file} does not exist. Check the name and the folder.</source>
      <translation>{file} não existe. Verifique o nome e a pasta.</translation>
    </message>
    <message>
      <source>{file} does not say which coordinate system it is in, or names one that its coordinates do not fit. Give the right one, such as EPSG:31983, or put its .prj file beside it.</source>
      <translation>{file} não informa o seu sistema de coordenadas, ou informa um que não condiz com elas. Indique o correto, como EPSG:31983, ou ponha o arquivo .prj na mesma pasta.</translation>
    </message>
    <message>
      <source>{file} ends in the middle of row {row}, so it seems to be cut off. Copy or export it again.</source>
      <translation>{file} termina no meio da linha {row} e parece estar incompleto. Copie-o ou exporte-o de novo.</translation>
    </message>
    <message>
      <source>{file} has a header but no rows under it. Fill it in first.</source>
      <translation>{file} tem cabeçalho, mas nenhuma linha abaixo dele. Preencha-o primeiro.</translation>
    </message>
    <message>
      <source>{file} has lines, but none is a street. Check the layer and its class field.</source>
      <translation>{file} tem linhas, mas nenhuma é uma rua. Verifique a camada e o seu campo de classe.</translation>
    </message>
    <message>
      <source>{file} has more than the limit of {limit} features. Cut it down to the area that you need.</source>
      <translation>{file} passa do limite de {limit} feições. Recorte-o para a área de que precisa.</translation>
    </message>
    <message>
      <source>{file} has more than the limit of {limit} lines. Keep only the employer's bus lines in it.</source>
      <translation>{file} passa do limite de {limit} linhas. Mantenha nele só as linhas de fretado.</translation>
    </message>
    <message>
      <source>{file} has more than {count} columns. Keep only those that are needed.</source>
      <translation>{file} tem mais de {count} colunas. Mantenha só as necessárias.</translation>
    </message>
    <message>
      <source>{file} has more than {limit} polygons or {corners} corners. Cut it down to the area that you need.</source>
      <translation>{file} tem mais de {limit} polígonos ou de {corners} vértices. Recorte-o para a área de que precisa.</translation>
    </message>
    <message>
      <source>{file} has more than {limit} streets and addresses. Cut out your city and its surroundings.</source>
      <translation>{file} tem mais de {limit} ruas e endereços. Recorte a sua cidade e os arredores.</translation>
    </message>
    <message>
      <source>{file} has more than {rows} rows, which is the limit. Split it.</source>
      <translation>{file} passa do limite de {rows} linhas. Divida-o.</translation>
    </message>
    <message>
      <source>{file} has no field "{field}". Its fields are: {fields}.</source>
      <translation>{file} não tem o campo "{field}". Os campos são: {fields}.</translation>
    </message>
    <message>
      <source>{file} has no field that looks like a bearing. Name one of these: {fields}.</source>
      <translation>{file} não tem nenhum campo que pareça um azimute. Indique um destes: {fields}.</translation>
    </message>
    <message>
      <source>{file} has no street that a bus may drive. Export the map again, with its roads and their nodes.</source>
      <translation>{file} não tem nenhuma rua em que um ônibus possa circular. Exporte o mapa de novo, com as vias e os seus nós.</translation>
    </message>
    <message>
      <source>{file} has no such layer as "{layer}". Check its name.</source>
      <translation>{file} não tem a camada "{layer}". Verifique o nome.</translation>
    </message>
    <message>
      <source>{file} has several vehicles. Solve it as cmtpp.</source>
      <translation>{file} tem vários veículos. Resolva-o como cmtpp.</translation>
    </message>
    <message>
      <source>{file} has {count} bus stops. Choose a file with from 1 to {limit}.</source>
      <translation>{file} tem {count} paradas de ônibus. Escolha um arquivo que tenha de 1 a {limit}.</translation>
    </message>
    <message>
      <source>{file} has {count} more problem.</source>
      <translation>{file} tem mais {count} problema.</translation>
    </message>
    <message>
      <source>{file} has {count} more problems.</source>
      <translation>{file} tem mais {count} problemas.</translation>
    </message>
    <message>
      <source>{file} holds more than the limit of {limit} MB. Cut it down to the area that you need.</source>
      <translation>{file} passa do limite de {limit} MB. Recorte-o para a área de que precisa.</translation>
    </message>
    <message>
      <source>{file} holds more than {limit} MB. Cut out your city and its surroundings.</source>
      <translation>{file} tem mais de {limit} MB. Recorte a sua cidade e os arredores.</translation>
    </message>
    <message>
      <source>{file} holds no lines, so it is not a street map. Choose the centre-lines.</source>
      <translation>{file} não contém linhas, portanto não é um mapa de ruas. Escolha os eixos de logradouro.</translation>
    </message>
    <message>
      <source>{file} holds no lines. Choose a file with a layer of lines.</source>
      <translation>{file} não contém linhas. Escolha um arquivo com uma camada de linhas.</translation>
    </message>
    <message>
      <source>{file} holds no points or polygons. Choose a file with the sites.</source>
      <translation>{file} não contém pontos nem polígonos. Escolha um arquivo com os terrenos.</translation>
    </message>
    <message>
      <source>{file} holds no points. Choose a file with a layer of points.</source>
      <translation>{file} não contém pontos. Escolha um arquivo com uma camada de pontos.</translation>
    </message>
    <message>
      <source>{file} holds no polygons. Choose a file with a layer of polygons.</source>
      <translation>{file} não contém polígonos. Escolha um arquivo com uma camada de polígonos.</translation>
    </message>
    <message>
      <source>{file} is being written by another program. Try again in a moment.</source>
      <translation>{file} está sendo gravado por outro programa. Tente de novo em instantes.</translation>
    </message>
    <message>
      <source>{file} is cut off or damaged ({cause}). Download or export the map again.</source>
      <translation>{file} está incompleto ou danificado ({cause}). Baixe ou exporte o mapa de novo.</translation>
    </message>
    <message>
      <source>{file} is cut off or damaged. Copy or download it again.</source>
      <translation>{file} está incompleto ou danificado. Copie-o ou baixe-o de novo.</translation>
    </message>
    <message>
      <source>{file} is damaged ({cause}) and was left as it is. Open a backup from {folder}, if there is one.</source>
      <translation>{file} está danificado ({cause}) e não foi alterado. Abra um backup de {folder}, se houver.</translation>
    </message>
    <message>
      <source>{file} is damaged or cut off. Fetch it again.</source>
      <translation>{file} está danificado ou incompleto. Obtenha-o de novo.</translation>
    </message>
    <message>
      <source>{file} is empty.</source>
      <translation>{file} está vazio.</translation>
    </message>
    <message>
      <source>{file} is empty. Choose another file.</source>
      <translation>{file} está vazio. Escolha outro arquivo.</translation>
    </message>
    <message>
      <source>{file} is empty. Copy or download it again.</source>
      <translation>{file} está vazio. Copie-o ou baixe-o de novo.</translation>
    </message>
    <message>
      <source>{file} is empty. Download or export the map again.</source>
      <translation>{file} está vazio. Baixe ou exporte o mapa de novo.</translation>
    </message>
    <message>
      <source>{file} is larger than the {limit} GB that a project may be.</source>
      <translation>{file} passa dos {limit} GB que um projeto pode ter.</translation>
    </message>
    <message>
      <source>{file} is not a gisroute project, which is a GeoPackage (.gpkg).</source>
      <translation>{file} não é um projeto do gisroute, que é um GeoPackage (.gpkg).</translation>
    </message>
    <message>
      <source>{file} is not a gisroute project. If it holds streets, start a new project with it.</source>
      <translation>{file} não é um projeto do gisroute. Se ele contém ruas, comece um novo projeto com ele.</translation>
    </message>
    <message>
      <source>{file} is not a shapefile, GeoPackage, GeoJSON, MapInfo, KML or GPX file. Choose one.</source>
      <translation>{file} não é um arquivo shapefile, GeoPackage, GeoJSON, MapInfo, KML ou GPX. Escolha um desses.</translation>
    </message>
    <message>
      <source>{file} is not a street map. Choose an OpenStreetMap file (.osm.pbf, .osm), GraphML, or centre-lines as a shapefile, GeoPackage, GeoJSON or MapInfo file.</source>
      <translation>{file} não é um mapa de ruas. Escolha um arquivo do OpenStreetMap (.osm.pbf, .osm), GraphML, ou eixos de logradouro em shapefile, GeoPackage, GeoJSON ou MapInfo.</translation>
    </message>
    <message>
      <source>{file} is not a table, or is damaged or cut off. Choose a CSV, TSV, xlsx, xls or ods file.</source>
      <translation>{file} não é uma tabela, ou está danificado ou incompleto. Escolha um arquivo CSV, TSV, xlsx, xls ou ods.</translation>
    </message>
    <message>
      <source>{file} is not an OpenStreetMap file. Choose one that ends in .osm.pbf, .osm, .osm.gz or .osm.bz2.</source>
      <translation>{file} não é um arquivo do OpenStreetMap. Escolha um que termine em .osm.pbf, .osm, .osm.gz ou .osm.bz2.</translation>
    </message>
    <message>
      <source>{file} is one of the files to be read. Choose another name for --out.</source>
      <translation>{file} é um dos arquivos a ler. Escolha outro nome para --out.</translation>
    </message>
    <message>
      <source>{file} is open in another program, or its folder cannot be written. You can look and print; to make changes, use File &gt; Save as.</source>
      <translation>{file} está aberto em outro programa, ou não é possível gravar na sua pasta. Você pode consultar e imprimir; para fazer alterações, use Arquivo &gt; Salvar como.</translation>
    </message>
    <message>
      <source>{file} is open in another program. Close it there, or choose another place.</source>
      <translation>{file} está aberto em outro programa. Feche-o lá ou escolha outro local.</translation>
    </message>
    <message>
      <source>{file} is read-only: another program has it open, or its folder cannot be written. Close the other program and open it again, or save a copy.</source>
      <translation>{file} é somente leitura: está aberto em outro programa, ou não é possível gravar na sua pasta. Feche o outro programa e abra-o de novo, ou salve uma cópia.</translation>
    </message>
    <message>
      <source>{file} is the project itself. Choose another name for the output.</source>
      <translation>{file} é o próprio projeto. Escolha outro nome para a saída.</translation>
    </message>
    <message>
      <source>{file} is too large to be read. Copy the rows and columns that are needed to a new file.</source>
      <translation>{file} é grande demais para ser lido. Copie as linhas e colunas necessárias para um novo arquivo.</translation>
    </message>
    <message>
      <source>{file} must end in .graphml.</source>
      <translation>{file} deve terminar em .graphml.</translation>
    </message>
    <message>
      <source>{file} needs {companion} beside it. Copy all the files of that name together.</source>
      <translation>{file} precisa de {companion} na mesma pasta. Copie juntos todos os arquivos com esse nome.</translation>
    </message>
    <message>
      <source>{file} was saved by a newer gisroute (format {found}; this one reads up to {known}). Update gisroute to open it.</source>
      <translation>{file} foi salvo por um gisroute mais novo (formato {found}; este lê até o {known}). Atualize o gisroute para abri-lo.</translation>
    </message>
    <message>
      <source>{file}, feature {position}: its geometry is missing or cannot be read. Mend or remove it.</source>
      <translation>{file}, feição {position}: a geometria está ausente ou ilegível. Corrija-a ou remova-a.</translation>
    </message>
    <message>
      <source>{file}, line {line}: {cause}</source>
      <translation>{file}, linha {line}: {cause}</translation>
    </message>
    <message>
      <source>{file}, row {row}: a quotation mark is opened and never closed. Close it or take it out.</source>
      <translation>{file}, linha {row}: há aspas abertas que nunca se fecham. Feche-as ou retire-as.</translation>
    </message>
    <message>
      <source>{file}, row {row}: {problem}</source>
      <translation>{file}, linha {row}: {problem}</translation>
    </message>
    <message>
      <source>{file}, {table}, row {row}: "{text}" is not a valid number. Ask the feed's publisher to mend it.</source>
      <translation>{file}, {table}, linha {row}: "{text}" não é um número válido. Peça a correção a quem publica o feed.</translation>
    </message>
    <message>
      <source>{file}: columns {first} and {second} both seem to hold "{header}". Rename or remove one of them.</source>
      <translation>{file}: as colunas {first} e {second} parecem conter ambas "{header}". Renomeie ou remova uma delas.</translation>
    </message>
    <message>
      <source>{file}: the values {values} of field "{field}" are not known directions. Say which of them mean one-way along the line and against it, or use no direction field.</source>
      <translation>{file}: os valores {values} do campo "{field}" não são sentidos conhecidos. Informe quais indicam mão única no sentido do desenho e no oposto, ou não use campo de sentido.</translation>
    </message>
    <message>
      <source>{file}: {cause}</source>
      <translation>{file}: {cause}</translation>
    </message>
    <message>
      <source>{file}: {problem}</source>
      <translation>{file}: {problem}</translation>
    </message>
    <message>
      <source>{file}: {table} has no column {column}, so it is not a GTFS feed.</source>
      <translation>{file}: {table} não tem a coluna {column}, portanto não é um feed GTFS.</translation>
    </message>
    <message>
      <source>{file}: {table} is past the limit of {rows} rows, or has an endless one.</source>
      <translation>{file}: {table} passa do limite de {rows} linhas, ou tem uma linha sem fim.</translation>
    </message>
    <message>
      <source>{flag} "{name}" is not in the project, which has: {names}.</source>
      <translation>{flag} "{name}" não está no projeto, que tem: {names}.</translation>
    </message>
    <message>
      <source>{format} map.</source>
      <translation>Mapa {format}.</translation>
    </message>
    <message>
      <source>{format}: {count} lines in layer "{layer}", in {crs}.</source>
      <translation>{format}: {count} linhas na camada "{layer}", em {crs}.</translation>
    </message>
    <message>
      <source>{key} "{value}" is not supported. Use {known}.</source>
      <translation>{key} "{value}" não é aceito. Use {known}.</translation>
    </message>
    <message>
      <source>{km} km</source>
      <translation>{km} km</translation>
    </message>
    <message>
      <source>{km} km empty</source>
      <translation>{km} km ociosos</translation>
    </message>
    <message>
      <source>{length} of streets are cut off from the rest.</source>
      <translation>{length} de ruas estão isolados do resto.</translation>
    </message>
    <message>
      <source>{length} of streets can be entered but not left, or the reverse.</source>
      <translation>{length} de ruas têm entrada mas não têm saída, ou o contrário.</translation>
    </message>
    <message>
      <source>{line} drives {km} km; its contract allows {least} to {most}.</source>
      <translation>{line} roda {km} km; o contrato permite de {least} a {most}.</translation>
    </message>
    <message>
      <source>{line} has no riders.</source>
      <translation>{line} não tem passageiros.</translation>
    </message>
    <message>
      <source>{line} is a shift-change run, which cannot be changed in this way. Choose an ordinary line, or delete the run and plan its riders again.</source>
      <translation>{line} é uma viagem de troca de turno, que não pode ser alterada assim. Escolha uma linha comum, ou exclua a viagem e planeje de novo os seus passageiros.</translation>
    </message>
    <message>
      <source>{line} is locked. Unlock it first.</source>
      <translation>{line} está travada. Destrave-a primeiro.</translation>
    </message>
    <message>
      <source>{line} runs {km} km empty a day even from its best site. Allow that much, or add a site nearer to it.</source>
      <translation>{line} roda {km} km ociosos por dia mesmo a partir do melhor terreno. Permita essa quilometragem ou adicione um terreno mais próximo.</translation>
    </message>
    <message>
      <source>{line} runs {km} km empty a day from {yard}; the limit is {limit} km.</source>
      <translation>{line} roda {km} km ociosos por dia a partir de {yard}; o limite é {limit} km.</translation>
    </message>
    <message>
      <source>{line}: its contract ended on {day}.</source>
      <translation>{line}: o contrato terminou em {day}.</translation>
    </message>
    <message>
      <source>{line}: {company} is no longer active.</source>
      <translation>{line}: {company} não está mais ativa.</translation>
    </message>
    <message>
      <source>{litres} l / {co2} kg</source>
      <translation>{litres} l / {co2} kg</translation>
    </message>
    <message>
      <source>{litres} litres and {co2} kg of CO₂ a day</source>
      <translation>{litres} litros e {co2} kg de CO₂ por dia</translation>
    </message>
    <message>
      <source>{litres} litres and {co2} kg of CO₂ a day; {tonnes} tonnes a year</source>
      <translation>{litres} litros e {co2} kg de CO₂ por dia; {tonnes} toneladas por ano</translation>
    </message>
    <message>
      <source>{name} appears twice.</source>
      <translation>{name} aparece duas vezes.</translation>
    </message>
    <message>
      <source>{name} is missing. Check that the file is whole and of this kind.</source>
      <translation>Falta {name}. Verifique se o arquivo está completo e é deste tipo.</translation>
    </message>
    <message>
      <source>{needed} Add a first row that names the columns.</source>
      <translation>{needed} Acrescente uma primeira linha com os nomes das colunas.</translation>
    </message>
    <message>
      <source>{needed} Its columns are {found}.</source>
      <translation>{needed} As colunas do arquivo são {found}.</translation>
    </message>
    <message>
      <source>{outcome}: {count}</source>
      <translation>{outcome}: {count}</translation>
    </message>
    <message>
      <source>{place}: {area} km² around {lat}, {lon}</source>
      <translation>{place}: {area} km² em torno de {lat}, {lon}</translation>
    </message>
    <message>
      <source>{price} per km</source>
      <translation>{price} por km</translation>
    </message>
    <message>
      <source>{problem} Saving this form marks it as mended.</source>
      <translation>{problem} Salvar este formulário marca o problema como resolvido.</translation>
    </message>
    <message>
      <source>{riders} of {all}</source>
      <translation>{riders} de {all}</translation>
    </message>
    <message>
      <source>{riders} of {all} ride</source>
      <translation>{riders} de {all} com rota</translation>
    </message>
    <message>
      <source>{riders} riders do not fit in one bus: the largest that is free has seats for {seats}. Select fewer.</source>
      <translation>{riders} passageiros não cabem em um ônibus: o maior que está livre tem lugares para {seats}. Selecione menos.</translation>
    </message>
    <message>
      <source>{route} carries {riders}, with seats for {seats}.</source>
      <translation>{route} leva {riders}, com lugares para {seats}.</translation>
    </message>
    <message>
      <source>{route} carries {riders}; the least is {least}.</source>
      <translation>{route} leva {riders}; o mínimo é {least}.</translation>
    </message>
    <message>
      <source>{route} comes to {stop} at {time}, later than {limit}.</source>
      <translation>{route} passa em {stop} às {time}, depois das {limit}.</translation>
    </message>
    <message>
      <source>{route} drives against a one-way street.</source>
      <translation>{route} anda na contramão.</translation>
    </message>
    <message>
      <source>{route} has no riders. Move some to it first.</source>
      <translation>{route} não tem passageiros. Mova alguns para ela primeiro.</translation>
    </message>
    <message>
      <source>{route} is back at {time}, after the shift starts at {start}.</source>
      <translation>{route} retorna às {time}, depois do início do turno, às {start}.</translation>
    </message>
    <message>
      <source>{route} leaves the streets.</source>
      <translation>{route} sai das ruas.</translation>
    </message>
    <message>
      <source>{route} leaves {district} and comes back to it at {stop}.</source>
      <translation>{route} sai de {district} e volta a entrar em {stop}.</translation>
    </message>
    <message>
      <source>{route} makes a banned turn.</source>
      <translation>{route} faz uma conversão proibida.</translation>
    </message>
    <message>
      <source>{route} reaches {stop} at {time}, before {limit}.</source>
      <translation>{route} chega a {stop} às {time}, antes das {limit}.</translation>
    </message>
    <message>
      <source>{route} turns round where it may not.</source>
      <translation>{route} faz um retorno onde não é permitido.</translation>
    </message>
    <message>
      <source>{route} uses a closed street.</source>
      <translation>{route} usa uma rua fechada.</translation>
    </message>
    <message>
      <source>{route}: click a street or a stop to call there.</source>
      <translation>{route}: clique em uma rua ou parada para parar ali.</translation>
    </message>
    <message>
      <source>{scenario}: a bus can no longer stop at {stop}.</source>
      <translation>{scenario}: um ônibus não pode mais parar em {stop}.</translation>
    </message>
    <message>
      <source>{scenario}: {route} no longer fits the streets.</source>
      <translation>{scenario}: {route} não se ajusta mais às ruas.</translation>
    </message>
    <message>
      <source>{seats} seats</source>
      <translation>{seats} lugares</translation>
    </message>
    <message>
      <source>{segments} segments: {drivable_km} km for buses, {one_way_km} km of them one-way. Street names: {names}. House numbers and ranges: {numbered}.</source>
      <translation>{segments} trechos: {drivable_km} km para ônibus, dos quais {one_way_km} km de mão única. Nomes de ruas: {names}. Números e faixas de numeração: {numbered}.</translation>
    </message>
    <message>
      <source>{server} failed {count} times ({cause}). Try later, or with a smaller area or another server.</source>
      <translation>{server} falhou {count} vezes ({cause}). Tente mais tarde, com uma área menor ou com outro servidor.</translation>
    </message>
    <message>
      <source>{server} refused with status {status}. Check its address.</source>
      <translation>{server} recusou com o status {status}. Verifique o endereço.</translation>
    </message>
    <message>
      <source>{share}% of the drivable streets can be reached and left.</source>
      <translation>{share}% das ruas trafegáveis têm entrada e saída.</translation>
    </message>
    <message>
      <source>{site} is more than {reach} from every street that a bus can drive. Choose a place on the map.</source>
      <translation>{site} fica a mais de {reach} de qualquer rua em que um ônibus possa circular. Escolha um local no mapa.</translation>
    </message>
    <message>
      <source>{some} of {all}</source>
      <translation>{some} de {all}</translation>
    </message>
    <message>
      <source>{speed} km/h</source>
      <translation>{speed} km/h</translation>
    </message>
    <message>
      <source>{stop} is in two districts, {one} and {other}.</source>
      <translation>{stop} está em dois bairros, {one} e {other}.</translation>
    </message>
    <message>
      <source>{stop} is not a city bus stop.</source>
      <translation>{stop} não é uma parada municipal.</translation>
    </message>
    <message>
      <source>{street} (street only)</source>
      <translation>{street} (só a rua)</translation>
    </message>
    <message>
      <source>{tied} of {count} city stops are beside a street where a bus can stop. Public routes: {routes}.</source>
      <translation>{tied} de {count} paradas municipais ficam junto a uma rua em que um ônibus pode parar. Linhas municipais: {routes}.</translation>
    </message>
    <message>
      <source>{value:g} is below zero.</source>
      <translation>{value:g} é menor que zero.</translation>
    </message>
    <message>
      <source>{vehicle}, {riders} of {seats} seats</source>
      <translation>{vehicle}, {riders} de {seats} lugares</translation>
    </message>
    <message>
      <source>{vehicle}, {seats} seats</source>
      <translation>{vehicle}, {seats} lugares</translation>
    </message>
    <message>
      <source>{what} must be a whole number from {least} to {most}, not {value:g}.</source>
      <translation>{what} deve ser um número inteiro de {least} a {most}, e não {value:g}.</translation>
    </message>
    <message>
      <source>{what} must be from {least} to {most}, not {value}.</source>
      <translation>{what} deve ser de {least} a {most}, e não {value}.</translation>
    </message>
    <message>
      <source>{what} needs {count} rows but has {found}. Check that the file is whole.</source>
      <translation>{what} precisa de {count} linhas, mas tem {found}. Verifique se o arquivo está completo.</translation>
    </message>
    <message>
      <source>{who} does not ride in this direction.</source>
      <translation>{who} não viaja neste sentido.</translation>
    </message>
    <message>
      <source>{who} gets off before getting on.</source>
      <translation>{who} desce antes de embarcar.</translation>
    </message>
    <message>
      <source>{who} has no home on the map. Place it first.</source>
      <translation>{who} não tem residência no mapa. Localize-a primeiro.</translation>
    </message>
    <message>
      <source>{who} has no route. {reason}</source>
      <translation>{who} está sem rota. {reason}</translation>
    </message>
    <message>
      <source>{who} has no stop at their workplace.</source>
      <translation>{who} não tem parada no seu local de trabalho.</translation>
    </message>
    <message>
      <source>{who} has no way to walk to the stop.</source>
      <translation>{who} não tem caminho a pé até a parada.</translation>
    </message>
    <message>
      <source>{who} has no workplace. Give them one first.</source>
      <translation>{who} não tem local de trabalho. Informe um primeiro.</translation>
    </message>
    <message>
      <source>{who} is not active.</source>
      <translation>{who} não está ativo.</translation>
    </message>
    <message>
      <source>{who} is not served at their own stop.</source>
      <translation>{who} não tem atendimento na sua própria parada.</translation>
    </message>
    <message>
      <source>{who} lives far from every street where a bus can stop.</source>
      <translation>{who} mora longe de qualquer rua em que um ônibus possa parar.</translation>
    </message>
    <message>
      <source>{who} needs a city bus stop that no longer exists.</source>
      <translation>{who} precisa de uma parada municipal que não existe mais.</translation>
    </message>
    <message>
      <source>{who} needs a voucher, which the rules do not give them.</source>
      <translation>{who} precisa de vale-transporte, que as regras não lhe dão.</translation>
    </message>
    <message>
      <source>{who} rides {line}, which is locked. Unlock it first.</source>
      <translation>{who} viaja na {line}, que está travada. Destrave-a primeiro.</translation>
    </message>
    <message>
      <source>{who} rides {ride}; the limit is {limit}.</source>
      <translation>{who} viaja {ride}; o limite é {limit}.</translation>
    </message>
    <message>
      <source>{who} walks {walk}; the limit is {limit}.</source>
      <translation>{who} caminha {walk}; o limite é {limit}.</translation>
    </message>
    <message>
      <source>{who} works {shift}, which is not this line's shift.</source>
      <translation>{who} trabalha no turno {shift}, que não é o desta linha.</translation>
    </message>
    <message>
      <source>≈ marks a home placed by its street alone: the walk may be longer.</source>
      <translation>≈ indica residência localizada só pela rua: a caminhada pode ser maior.</translation>
    </message>
  </context>
</TS>
