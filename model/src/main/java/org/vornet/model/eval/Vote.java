package org.vornet.model.eval;

import java.util.LinkedHashMap;
import java.util.Map;
import org.vornet.model.samples.ColumnData;

/** A vote among a query's listed members, each with its weight. */
final class Vote {
    /** Up to this many votes are counted pair by pair. */
    private static final int FEW_VOTES = 48;

    private Vote() {}

    /** Returns what is equal just for rows that a vote counts together. Adding 0 turns -0.0 into 0.0. */
    private static Object ballot(ColumnData column, int row) {
        return column.hasTexts ? column.text(row) : (Object) (column.number(row) + 0.0);
    }

    private static double weight(MemberList members, int i) {
        return members.isWeighted ? members.weights[i] : 1;
    }

    /** Returns the first row with the value that has the most weight. Of values with equal weight, the one met first wins. */
    static int winner(ColumnData column, MemberList members) {
        if (members.count > FEW_VOTES) {
            return winnerOfMany(column, members);
        }
        int winner = 0;
        double most = 0;
        long counted = 0;
        for (int i = 0; members.count - i > most; i++) {
            if ((counted >>> i & 1) != 0) {
                continue;
            }
            Object ballot = ballot(column, members.rows[i]);
            double votes = weight(members, i);
            for (int j = i + 1; j < members.count; j++) {
                if ((counted >>> j & 1) == 0 && ballot.equals(ballot(column, members.rows[j]))) {
                    votes += weight(members, j);
                    counted |= 1L << j;
                }
            }
            if (votes > most) {
                most = votes;
                winner = i;
            }
        }
        return members.rows[winner];
    }

    private static int winnerOfMany(ColumnData column, MemberList members) {
        Votes winner = new Votes(-1, 0);
        for (Votes votes : countVotes(column, members).values()) {
            winner = votes.weight > winner.weight ? votes : winner;
        }
        return winner.firstRow;
    }

    /** Returns the share of the listed members' weight that each value has, by its text. */
    static Map<String, Double> shares(ColumnData column, MemberList members) {
        double total = 0;
        for (int i = 0; i < members.count; i++) {
            total += weight(members, i);
        }
        Map<String, Double> shares = new LinkedHashMap<>();
        for (Votes votes : countVotes(column, members).values()) {
            shares.put(column.text(votes.firstRow), votes.weight / total);
        }
        return shares;
    }

    /** Returns the votes for each ballot, in the order in which they are met. */
    private static Map<Object, Votes> countVotes(ColumnData column, MemberList members) {
        Map<Object, Votes> votes = new LinkedHashMap<>();
        for (int i = 0; i < members.count; i++) {
            votes.merge(ballot(column, members.rows[i]), new Votes(members.rows[i], weight(members, i)), Votes::plus);
        }
        return votes;
    }

    private record Votes(int firstRow, double weight) {
        Votes plus(Votes later) {
            return new Votes(firstRow, weight + later.weight);
        }
    }
}
