package io.runwatch.cli.check;

import java.util.zip.CRC32;
import org.apache.kafka.common.utils.Utils;

/** The ways in which common clients choose a key's partition. */
enum Partitioner {
    MURMUR2("murmur2, as Java clients, produce and bridge do"),
    CRC_32("CRC32, as librdkafka does by default"),
    FNV_1A("FNV-1a, as Sarama does");

    private final String description;

    Partitioner(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    int partitionOf(byte[] key, int partitions) {
        return switch (this) {
            case MURMUR2 -> Utils.toPositive(Utils.murmur2(key)) % partitions;
            case CRC_32 -> {
                CRC32 crc = new CRC32();
                crc.update(key);
                yield (int) (crc.getValue() % partitions);
            }
            case FNV_1A -> {
                int hash = 0x811C9DC5;
                for (byte each : key) {
                    hash = (hash ^ (each & 0xFF)) * 0x01000193;
                }
                yield Math.abs(hash % partitions);
            }
        };
    }
}
