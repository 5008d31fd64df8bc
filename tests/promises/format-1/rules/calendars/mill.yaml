from: 1 January 2024
through: Dec 31, 2024
weekend: [Fri]
holidays: [2024-05-02]
