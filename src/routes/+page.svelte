<p>Panelwright</p>
