package networks;

channel Fibre extends ned.DatarateChannel { delay = 500us; datarate = 1Gbps; }

network alps_network extends base_network {
    parameters:
        // Number of nodes
        n = 5;
        node_repos = "4";
        node_clients = "0,1";
        seed = uniform(0, 1);

    connections allowunconnected:
        for i = 0..n-3 {
            node[i].face++ <--> { delay = (i + 1) * 1.5ms; } <--> node[i+1].face++;
        }
        node[3].face++ <--> Fibre <--> node[4].face++;
        node[0].face++<-->node[n - 1].face++;
        node[0].face++ <--> node[n].face++ if n < 5;
}
