package io.runwatch.cli.interop;

import io.runwatch.app.fixture.SharedCluster;

class OnEmbeddedClusterTest extends ClusterContract {

    @Override
    String bootstrapServers() {
        return SharedCluster.CLUSTER.bootstrapServers();
    }

    @Override
    String registryUrl() {
        return SharedCluster.CLUSTER.registryUrl();
    }
}
